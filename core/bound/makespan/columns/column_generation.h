#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "core/bound/makespan/columns/column_pool.h"
#include "core/bound/makespan/columns/dive.h"
#include "core/bound/makespan/columns/pricer.h"
#include "core/bound/makespan/columns/relaxation.h"
#include "core/model/instance.h"
#include "core/model/plan.h"

namespace fabsched {

// Solves the relaxation in rounds: solve the pool, price, and offer the pool what pricing found.
// Then rounds the solution into batches.
class ColumnGeneration {
 public:
  // `known_bound` is a positive lower bound, and `plan` a feasible plan.
  ColumnGeneration(const Instance& instance, JobTypes types, double known_bound, const Plan& plan);
  ColumnGeneration(const ColumnGeneration&) = delete;
  ColumnGeneration& operator=(const ColumnGeneration&) = delete;

  void Observe(const Plan& plan);

  // `work` is in units of about a nanosecond.
  void Step(int64_t work);

  bool done() const { return phase_ == Phase::kDone; }
  double lower_bound() const { return lower_bound_; }
  std::vector<JobList> TakeBatches();

 private:
  enum class Phase {
    kApproaching,  // Raises the bound with the rough prices of gradient steps.
    kFinishing,    // Raises it the rest of the way with the simplex.
    kDiving,       // Rounds the solution; the bound stays as it is.
    kDone,
  };

  void Solve(int64_t& work);
  void Price(int64_t& work);
  void AddCandidates(int64_t& work);

  // Each returns whether the pool's solution should be priced.
  bool ContinueApproaching();
  bool ContinueFinishing();
  bool ContinueDiving();

  void StartPricing();
  void EndDive(bool is_complete);
  bool HasStalled(int rounds, double share) const;
  void Enter(Phase phase);

  const Instance& instance_;
  const Relaxation relaxation_;
  double horizon_;  // No optimal schedule ends later, or else it is itself a bound.
  ColumnPool pool_;
  std::optional<Pricer> pricer_;
  std::vector<Column> candidates_;  // For the pool, if they gain at its prices.

  Phase phase_ = Phase::kApproaching;
  std::vector<double> history_;  // The centre's bound by round of this phase, or depth of a dive.
  int misses_ = 0;               // Rounds in a row that gave the pool nothing.

  Prices centre_;  // Those that proved the best bound. Pricing stays near them.
  double centre_bound_ = 0;
  double lower_bound_ = 0;

  Dive dive_;
  int dives_ = 0;
  double best_dive_ = std::numeric_limits<double>::infinity();
  std::vector<JobList> batches_;
};

}  // namespace fabsched
