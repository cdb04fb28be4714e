// A solution's traits and changes, as members pass them to each other.
#pragma once

#include "core/search/traits.h"
#include "core/solution/solution.h"

namespace fabsched {

Traits TraitsOf(const Solution& solution);

// What the settled trial has changed. The change's rise is left to the caller.
Change ChangeOf(const Solution& solution);

// Edits the solution to have the change's batches, as near to their places as it allows. False if
// that leaves a batch with no place.
bool Apply(const Change& change, Solution& solution);

}  // namespace fabsched
