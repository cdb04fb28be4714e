#pragma once

#include "core/model/instance.h"
#include "core/model/plan.h"

namespace fabsched {

// The best of a few job orders, each batched by wasted volume and dispatched. Its time is close to
// linear in the jobs.
Plan FirstSchedule(const Instance& instance);

}  // namespace fabsched
