// The default algorithm: EDA-DE over whole schedules. docs/algorithm.md describes it.
#pragma once

#include <memory>
#include <optional>

#include "core/incumbent.h"
#include "core/model/instance.h"
#include "core/options.h"
#include "core/search_method.h"

namespace fabsched {

// The parts that the benchmarks can leave out, to see what each is worth.
struct Ablation {
  bool without_eda = false;
  bool without_de = false;
  bool without_proof = false;
};

// Starts from `warm_start`, a caller's plan that is worth keeping, or else from the incumbent's.
// `options` has a time limit or a work limit.
std::unique_ptr<SearchMethod> MakeEdaDe(const Instance& instance, const SolveOptions& options,
                                        std::optional<Plan> warm_start, Incumbent& incumbent,
                                        Ablation ablation);

}  // namespace fabsched
