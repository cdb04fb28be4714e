#pragma once

#include "core/bound/instant/pools.h"

namespace fabsched {

// A bound on the makespan, from the work that the pool's machines must get through.
double LoadBound(const JobsAlone& alone, const Pool& pool);

}  // namespace fabsched
