#pragma once

#include <vector>

#include "core/bound/bounds.h"
#include "core/bound/instant/jobs_alone.h"
#include "core/bound/instant/pools.h"
#include "core/bound/instant/units.h"

namespace fabsched {

// The best bound so far on each part of the cost, and what they come to together. It starts with
// the instant ones. The instance must outlive it.
class CostLedger {
 public:
  explicit CostLedger(const Instance& instance);

  const JobsAlone& alone() const { return alone_; }
  const std::vector<Pool>& pools() const { return pools_; }
  const Units& units() const { return units_; }

  // The delay cost of all jobs, and a pool's weighted machine time and set-up cost.
  void RaiseDelayCost(double bound);
  void RaiseBatchingCost(int pool, double bound);

  // Safe to publish, given a bound on the makespan.
  Bounds Total(double makespan) const;

 private:
  const JobsAlone alone_;
  const std::vector<Pool> pools_;
  const Units units_;
  double delay_cost_;
  std::vector<double> batching_costs_;
};

}  // namespace fabsched
