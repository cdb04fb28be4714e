#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "core/bound/instant/cost_ledger.h"
#include "core/bound/lagrangian/batching_relaxation.h"
#include "core/bound/lagrangian/delay_relaxation.h"

namespace fabsched {

// Raises the entries of a ledger: the delay cost of the whole shop, and in turn with that the
// machine time and set-up cost of each pool.
class LagrangianBound {
 public:
  // Whether the cost has a term that it can bound.
  static bool Applies(const Objective& weights);

  // The plan only guides the search for prices: any feasible one will do.
  LagrangianBound(CostLedger& ledger, const Plan& plan);

  // One with under half the delay cost makes it start again.
  void Observe(const Plan& plan);

  // Work is in units of about a nanosecond.
  void Step(int64_t limit);
  bool done() const { return !delay_ && guides_.empty() && turns_.empty(); }

 private:
  struct PoolBatching {
    int pool;
    std::vector<BatchingRelaxation> families;  // None until its first turn.
    int next_family = 0;
    double changeover_balance = 0;
  };

  void Begin(PoolBatching& batching, int64_t& work) const;
  bool Climb(PoolBatching& batching, int64_t limit, int64_t& work);

  CostLedger& ledger_;
  unsigned plans_seen_ = 0;
  double planned_delay_cost_ = kNever;
  std::vector<Guide> guides_;  // Still to be tried.
  std::optional<DelayRelaxation> delay_;
  double tolerance_ = 0;  // Of the pools together, as in price_ascent.h.
  std::deque<PoolBatching> turns_;
};

}  // namespace fabsched
