// Turns an earlier schedule into a plan for the problem as it now stands.
#pragma once

#include <vector>

#include "core/model/findings.h"
#include "core/model/instance.h"
#include "core/model/schedule.h"
#include "core/special/line_plan.h"

namespace fabsched {

struct RepairedPlan {
  LinePlan plan;
  std::vector<Repair> repairs;  // At most one of each kind, each with a bounded list of jobs.
};

// Keeps the batches, machines, order and cleanings of `schedule` as far as they still fit, and
// places the rest around them. It accepts any schedule, and takes close to linear time.
RepairedPlan RepairSchedule(const Instance& instance, const Schedule& schedule);

}  // namespace fabsched
