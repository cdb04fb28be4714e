#pragma once

#include "core/special/two_stage/bound/pooled/pooled_relaxation.h"

namespace fabsched::special::two_stage {

// Prices to start column generation from. All machine time costs the same, slots cost what they
// would if jobs could be split, and a job is worth its share of a full batch like itself.
Prices FirstPrices(const PooledRelaxation& relaxation);

}  // namespace fabsched::special::two_stage
