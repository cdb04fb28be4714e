#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "core/bound/instant/cost_ledger.h"
#include "core/bound/lagrangian/batching_relaxation.h"
#include "core/bound/lagrangian/delay_relaxation.h"

namespace fabsched {

// Raises the entries of a ledger by the relaxations of every pool, which take turns.
class LagrangianBound {
 public:
  // Whether the cost has a term that it can bound.
  static bool Applies(const Objective& weights);

  // The plan only guides the search for prices: any feasible one will do.
  LagrangianBound(CostLedger& ledger, const Plan& plan);

  // Work is in units of about a nanosecond.
  void Step(int64_t limit);
  bool done() const { return turns_.empty(); }

 private:
  struct PoolWork {
    bool has_begun = false;
    std::unique_ptr<DelayRelaxation> delay;  // Null when there is no more to be had.
    std::vector<BatchingRelaxation> families;
    int next_family = 0;
    double changeover_balance = 0;
  };

  void Begin(int pool, int64_t& work);
  DelayRelaxation::Settings DelaySettings(const Pool& pool) const;
  double Tolerance(size_t step_count, size_t out_of) const;
  void ClimbDelay(int pool, int64_t limit, int64_t& work);
  bool ClimbBatching(int pool, int64_t limit, int64_t& work);

  CostLedger& ledger_;
  double plan_cost_;
  std::vector<double> job_ends_;     // In the plan.
  std::vector<double> step_starts_;  // In the plan, by step.
  size_t step_count_ = 0;
  std::vector<PoolWork> pools_;
  std::deque<int> turns_;
};

}  // namespace fabsched
