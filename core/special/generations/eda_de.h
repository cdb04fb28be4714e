// The default algorithm: EDA-DE over whole schedules. docs/algorithm.md describes it.
#pragma once

#include <memory>
#include <optional>

#include "core/incumbent.h"
#include "core/model/instance.h"
#include "core/options.h"
#include "core/search_method.h"
#include "core/special/generations/breeder.h"
#include "core/special/generations/local_search.h"

namespace fabsched::special {

struct LocalSearches {
  std::unique_ptr<LocalSearch> main;
  std::unique_ptr<LocalSearch> tie_break;  // Has the last word, with Intent::kBreakTies.
};

// Starts from `warm_start`, a caller's plan that is worth keeping, or else from the incumbent's.
// `options` has a time limit or a work limit.
std::unique_ptr<SearchMethod> MakeEdaDe(const Instance& instance, const SolveOptions& options,
                                        LocalSearches searches, std::optional<LinePlan> warm_start,
                                        Incumbent& incumbent, Ablation ablation);

}  // namespace fabsched::special
