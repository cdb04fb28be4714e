// How each child is annealed.
#pragma once

#include <cstdint>
#include <vector>

#include "core/search/anneal.h"

namespace fabsched {

struct RoughPhase {
  enum Kind { kFluid, kSteered };

  Kind kind;
  double share;  // Of the child's time.
  Cooling cooling;
};

// A child's anneals: any rough ones, and then the exact one.
struct Treatment {
  std::vector<RoughPhase> rough;
  Cooling exact = {};
};

struct ChildBudget {
  int64_t moves;
  double sweeps;
  int jobs;     // Those that are free to move.
  int batches;  // Of its parent, the started ones apart.
  bool paced;   // The clock will end the child, and `moves` is only a guess.
};

// For a child that is to forget where it started.
Treatment Melt(const ChildBudget& budget);

// For a child pieced together from others, whose batches need mending before they are timed.
Treatment Mend(const ChildBudget& budget);

// For a child of a caller's plan, which may hold far more work than this call has time for. A plan
// that a change has barely touched wants only a gentle reheat; otherwise its batches want mending.
Treatment Refit(const ChildBudget& budget, bool gently);

// For a child that is to keep its outline. The more sweeps it has, the more it can afford to melt.
Treatment Reheat(const ChildBudget& budget);

}  // namespace fabsched
