#include "core/bound/instant/cost_ledger.h"

#include <algorithm>
#include <numeric>

#include "core/bound/instant/least_batches.h"
#include "core/bound/instant/queueing_bound.h"

namespace fabsched {

CostLedger::CostLedger(const Instance& instance)
    : alone_(instance), pools_(SeparatePools(alone_)), units_(Units::Of(instance)) {
  std::vector<double> of_stage(instance.stage_count);
  for (const Pool& pool : pools_) {
    of_stage[pool.stage] += QueueingCost(alone_, pool);
    batching_costs_.push_back(BatchingCost(alone_, pool));
  }
  delay_cost_ = std::ranges::max(of_stage);  // A job has only one delay.
}

void CostLedger::RaiseDelayCost(double bound) { delay_cost_ = std::max(delay_cost_, bound); }

void CostLedger::RaiseBatchingCost(int pool, double bound) {
  batching_costs_[pool] = std::max(batching_costs_[pool], bound);
}

Bounds CostLedger::Total(double makespan) const {
  Bounds bounds = alone_.totals();
  bounds.makespan = std::max(bounds.makespan, makespan);
  bounds.cost += alone_.instance().objective.makespan * units_.Safe(bounds).makespan + delay_cost_ +
                 std::accumulate(batching_costs_.begin(), batching_costs_.end(), 0.0);
  return units_.Safe(bounds);
}

}  // namespace fabsched
