#pragma once

#include "core/model/instance.h"

namespace fabsched {

// A time that no makespan of a plain problem is below, on the instance's clock.
double InstantBound(const Instance& instance);

}  // namespace fabsched
