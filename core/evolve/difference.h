// The `a - b` of DE's step `x + F (a - b)`, for schedules.
#pragma once

#include <vector>

#include "core/model/instance.h"
#include "core/search/traits.h"

namespace fabsched {

// Batches that make sense only together, in the order of their starts.
using Change = std::vector<TraitedBatch>;

// The batches of `after` that `before` lacks or runs elsewhere, cut into changes that share no job,
// no batch and no neighbour.
std::vector<Change> Difference(const Instance& instance, const Traits& after, const Traits& before);

}  // namespace fabsched
