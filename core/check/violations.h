// Holds a caller's batches against the rules of the model.
#pragma once

#include <span>
#include <vector>

#include "core/check/skipped_jobs.h"
#include "core/model/findings.h"
#include "core/model/instance.h"
#include "core/model/plan.h"
#include "core/model/schedule.h"

namespace fabsched {

struct CheckedPlan {
  Plan plan;  // Empty if there are violations.

  // By batch, with missing jobs first. However bad the schedule, the list stays near a megabyte at
  // most, and then ends with an entry that counts what is left out.
  std::vector<Violation> violations;
};

// Reads the batches, machines, positions and cleanings of `schedule`, and ignores its times. It
// passes over skipped jobs, and a batch that has no others gives its place to the next.
CheckedPlan CheckSchedule(const Instance& instance, const Schedule& schedule,
                          const SkippedJobs& skipped = {});

// Why no schedule could begin with the problem's pinned batches. Empty if one can.
std::vector<Violation> CheckPins(const Instance& instance, std::span<const Batch> pins,
                                 const SkippedJobs& skipped);

}  // namespace fabsched
