// The default algorithm: EDA-DE over whole schedules. docs/internals/algorithm.md describes it.
#pragma once

#include <memory>

#include "core/incumbent.h"
#include "core/options.h"
#include "core/search/member.h"
#include "core/search_method.h"

namespace fabsched {

// The parts that the benchmarks can leave out, to see what each is worth.
struct Ablation {
  bool without_eda = false;
  bool without_de = false;
  bool without_proof = false;
};

// Every member starts as `founder`, which `is_warm` if it is a caller's plan that is worth keeping.
// The incumbent has a plan, and `options` a time limit or a work limit.
std::unique_ptr<SearchMethod> MakeEdaDe(const SolveOptions& options,
                                        std::unique_ptr<Member> founder, bool is_warm,
                                        Incumbent& incumbent, Ablation ablation);

}  // namespace fabsched
