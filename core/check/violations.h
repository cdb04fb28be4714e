// Holds a caller's schedule against the rules of the model.
#pragma once

#include <vector>

#include "core/model/findings.h"
#include "core/model/instance.h"
#include "core/model/schedule.h"
#include "core/special/line_plan.h"

namespace fabsched {

struct CheckedPlan {
  Plan plan;  // Empty if there are violations.

  // By batch, with missing jobs first. However bad the schedule, the list stays near a megabyte at
  // most, and then ends with an entry that counts what is left out.
  std::vector<Violation> violations;
};

// Reads the batches, machines and positions of `schedule`, and ignores its times.
CheckedPlan CheckSchedule(const Instance& instance, const Schedule& schedule);

}  // namespace fabsched
