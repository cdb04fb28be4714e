#pragma once

#include "core/model/instance.h"
#include "core/special/line_plan.h"

namespace fabsched {

// The first schedule of a plain problem: the best of a few job orders, each batched by wasted
// volume and dispatched. Its time is close to linear in the jobs.
LinePlan BatchAndDispatch(const Instance& instance);

}  // namespace fabsched
