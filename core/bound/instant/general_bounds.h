#pragma once

#include "core/bound/bounds.h"
#include "core/model/instance.h"

namespace fabsched {

// The instant bounds of any problem, given any bound on its makespan that is known already.
// docs/cost-bounds.md says why each is valid.
Bounds GeneralBounds(const Instance& instance, double makespan = 0);

}  // namespace fabsched
