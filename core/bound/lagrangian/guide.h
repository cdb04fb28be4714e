#pragma once

#include <vector>

#include "core/bound/instant/cost_ledger.h"
#include "core/model/timing.h"

namespace fabsched {

// What a known schedule suggests to the relaxation of delay cost. A poor guide can weaken the
// bound, but cannot falsify it.
struct Guide {
  double horizon = 0;              // A step that starts later needs no machine.
  double delay_cost = 0;           // Of all jobs.
  std::vector<double> starts;      // By step.
  std::vector<double> pool_costs;  // By pool: the delay cost of its jobs.
  std::vector<bool> is_fluid;      // By pool: whether its machines are rented rather than run.
};

// They differ in which pools are fluid, and the most promising is the last. None if no job is
// delayed.
std::vector<Guide> GuidesFrom(const CostLedger& ledger, const Plan& plan, const Timing& timing);

}  // namespace fabsched
