#pragma once

#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

// The first schedule of a plain problem: the best of a few job orders, each batched by wasted
// volume and dispatched. Its time is close to linear in the jobs.
LinePlan BatchAndDispatch(const PlainInstance& instance);

}  // namespace fabsched::special::two_stage
