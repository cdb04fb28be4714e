// How hot the general anneal is, and what it minimises meanwhile.
#pragma once

#include "core/search/member.h"
#include "core/search/overrun_hunt.h"
#include "core/search/scales.h"
#include "core/solution/solution.h"

namespace fabsched {

// The score as one number, with traces of what tells apart the moves that leave it level.
struct Energy {
  static Energy At(const Instance& instance, const Scales& scales, const Stint& stint,
                   const OverrunHunt& hunt);

  // The part that is no sum. It takes time for each machine, if the makespan costs.
  double OfEnds(const Solution& solution) const;

  double temperature = 0;
  Prices prices;
  double latest_end = 0;  // These two are prices too.
  double mean_end = 0;
};

}  // namespace fabsched
