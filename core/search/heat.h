// How hot each child's anneal starts.
#pragma once

#include <cstdint>

#include "core/search/anneal.h"

namespace fabsched {

// A child's anneals: perhaps a rough one, and then the exact one.
struct Treatment {
  Cooling rough = {};      // Usually of no moves.
  double rough_share = 0;  // Of the child's time.
  Cooling exact = {};
};

// For a child that is to forget where it started. `paced` says that the clock will end it.
Treatment Melt(int64_t moves, int batch_count, bool paced);

// For a child that is to keep its outline. The more sweeps it has, the more it can afford to melt.
Treatment Reheat(int64_t moves, double sweeps, bool paced);

}  // namespace fabsched
