#pragma once

#include "core/bound/bounds.h"
#include "core/model/instance.h"

namespace fabsched {

// The instant bounds of any problem. docs/cost-bounds.md says why each is valid.
Bounds GeneralBounds(const Instance& instance);

}  // namespace fabsched
