// The step of a repair that finds machines and positions for batches.
#pragma once

#include <optional>
#include <span>

#include "core/model/instance.h"
#include "core/model/plan.h"

namespace fabsched {

// Puts every batch that needs `stage` and is in none of its sequences on the machine with the least
// work, and leaves the others in their order. The earlier stage must be complete.
//
// A batch goes in at about its time in `starts`. One that has none, or is past the end of `starts`,
// goes where its rate ranks it: the steeper its wear, the earlier.
void CompleteSequences(const Instance& instance, int stage,
                       std::span<const std::optional<double>> starts, Plan& plan);

}  // namespace fabsched
