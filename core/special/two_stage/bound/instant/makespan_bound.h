#pragma once

#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

// A time that no makespan of a plain problem is below, on the instance's clock.
double InstantBound(const PlainInstance& instance);

}  // namespace fabsched::special::two_stage
