#include "core/bound/instant/general_bounds.h"

#include <algorithm>

#include "core/bound/instant/cost_ledger.h"
#include "core/bound/instant/load_bound.h"

namespace fabsched {

Bounds GeneralBounds(const Instance& instance, double makespan) {
  if (!instance.rules.IsWithin(kBoundedRules)) return {};
  const CostLedger ledger(instance);
  for (const Pool& pool : ledger.pools()) {
    makespan = std::max(makespan, LoadBound(ledger.alone(), pool));
    for (const Pool& narrower : NarrowerPools(ledger.alone(), pool)) {
      makespan = std::max(makespan, LoadBound(ledger.alone(), narrower));
    }
  }
  return ledger.Total(makespan);
}

}  // namespace fabsched
