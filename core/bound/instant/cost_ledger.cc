#include "core/bound/instant/cost_ledger.h"

#include <algorithm>
#include <numeric>

#include "core/bound/instant/least_batches.h"
#include "core/bound/instant/queueing_bound.h"

namespace fabsched {

CostLedger::CostLedger(const Instance& instance)
    : alone_(instance), pools_(SeparatePools(alone_)), units_(Units::Of(instance)) {
  for (const Pool& pool : pools_) {
    delay_costs_.push_back(QueueingCost(alone_, pool));
    batching_costs_.push_back(BatchingCost(alone_, pool));
  }
}

void CostLedger::RaiseDelayCost(int pool, double bound) {
  delay_costs_[pool] = std::max(delay_costs_[pool], bound);
}

void CostLedger::RaiseBatchingCost(int pool, double bound) {
  batching_costs_[pool] = std::max(batching_costs_[pool], bound);
}

double CostLedger::DelayCostAt(int stage) const {
  double cost = 0;
  for (int pool = 0; pool < std::ssize(pools_); ++pool) {
    if (pools_[pool].stage == stage) cost += delay_costs_[pool];
  }
  return cost;
}

double CostLedger::DelayCost() const {
  std::vector<double> of_stage(alone_.instance().stage_count);
  for (int pool = 0; pool < std::ssize(pools_); ++pool) {
    of_stage[pools_[pool].stage] += delay_costs_[pool];
  }
  return std::ranges::max(of_stage);
}

Bounds CostLedger::Total(double makespan) const {
  Bounds bounds = alone_.totals();
  bounds.makespan = std::max(bounds.makespan, makespan);
  bounds.cost += alone_.instance().objective.makespan * units_.Safe(bounds).makespan + DelayCost() +
                 std::accumulate(batching_costs_.begin(), batching_costs_.end(), 0.0);
  return units_.Safe(bounds);
}

}  // namespace fabsched
