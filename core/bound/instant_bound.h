#pragma once

#include "core/model/instance.h"

namespace fabsched {

// A time that no schedule's makespan is below, on the instance's clock. It needs no schedule, and
// takes little longer than sorting the jobs.
double InstantBound(const Instance& instance);

}  // namespace fabsched
