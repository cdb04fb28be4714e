#pragma once

#include "core/model/instance.h"
#include "core/special/line_plan.h"

namespace fabsched {

// For a plain problem, the best of a few job orders, each batched by wasted volume and dispatched.
// For any other, the best of a few settings of a look-ahead dispatching rule, whose sequences
// contradict no queue-time limit. Its time is close to linear in the jobs.
LinePlan FirstSchedule(const Instance& instance);

}  // namespace fabsched
