#pragma once

#include "core/bound/bounds.h"
#include "core/model/instance.h"

namespace fabsched {

// They need no schedule, and take little longer than sorting the jobs.
Bounds InstantBounds(const Instance& instance);

}  // namespace fabsched
