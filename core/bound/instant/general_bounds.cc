#include "core/bound/instant/general_bounds.h"

#include <algorithm>

#include "core/bound/instant/cost_ledger.h"
#include "core/bound/instant/load_bound.h"
#include "core/bound/instant/plain_relaxation.h"
#include "core/special/two_stage/bound/instant/makespan_bound.h"

namespace fabsched {

Bounds GeneralBounds(const Instance& instance) {
  const CostLedger ledger(instance);
  double makespan = 0;
  for (const Pool& pool : ledger.pools()) {
    makespan = std::max(makespan, LoadBound(ledger.alone(), pool));
    for (const Pool& narrower : NarrowerPools(ledger.alone(), pool)) {
      makespan = std::max(makespan, LoadBound(ledger.alone(), narrower));
    }
  }
  // It doubles the time, which only a makespan that costs something is worth.
  if (instance.objective.makespan > 0) {
    if (const auto plain = PlainRelaxation(instance)) {
      makespan = std::max(makespan, InstantBound(*plain));
    }
  }
  return ledger.Total(makespan);
}

}  // namespace fabsched
