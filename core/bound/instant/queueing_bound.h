#pragma once

#include "core/bound/instant/pools.h"

namespace fabsched {

// A bound on the delay cost of the pool's jobs: what they cost beyond their costs alone, because
// they must queue for its machines.
double QueueingCost(const JobsAlone& alone, const Pool& pool);

}  // namespace fabsched
