// The default algorithm: EDA-DE over whole schedules. docs/algorithm.md describes it.
#pragma once

#include <memory>

#include "core/incumbent.h"
#include "core/model/instance.h"
#include "core/options.h"
#include "core/search_method.h"

namespace fabsched {

// The parts that the benchmarks can leave out, to see what each is worth.
struct Ablation {
  bool without_eda = false;
  bool without_de = false;
};

// Starts from the incumbent's plan. `options` has a time limit or a work limit. `warm` says that
// the plan came from the caller, and may be too good to melt down.
std::unique_ptr<SearchMethod> MakeEdaDe(const Instance& instance, const SolveOptions& options,
                                        bool warm, Incumbent& incumbent, Ablation ablation = {});

}  // namespace fabsched
