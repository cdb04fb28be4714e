#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/model/random.h"
#include "core/special/line_plan.h"
#include "core/special/two_stage/bound/columns/column_pool.h"
#include "core/special/two_stage/bound/columns/dive.h"
#include "core/special/two_stage/bound/columns/neighbour_search.h"
#include "core/special/two_stage/bound/columns/pricer.h"
#include "core/special/two_stage/bound/columns/relaxation.h"

namespace fabsched::special::two_stage {

// Solves a relaxation in rounds: solve the pool, price, and add what pricing found.
class ColumnGeneration {
 public:
  // What a finer program can start from.
  struct Solution {
    Prices prices;  // Empty if none was priced.
    std::vector<TypeList> batches;
  };

  // `plan` is feasible. With the `seeds` of a coarser program's solution, it trusts the starting
  // prices, and only raises the bound. Without, it ends by rounding its solution into batches.
  ColumnGeneration(std::unique_ptr<const Relaxation> relaxation, Prices start, const LinePlan& plan,
                   std::vector<TypeList> seeds = {});
  ColumnGeneration(const ColumnGeneration&) = delete;
  ColumnGeneration& operator=(const ColumnGeneration&) = delete;

  void Observe(const LinePlan& plan);

  // `work` is in units of about a nanosecond.
  void Step(int64_t work);

  const Relaxation& relaxation() const { return *relaxation_; }

  // Once the bound has all but stopped rising.
  const std::optional<Solution>& solution() const { return solution_; }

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

  bool refines() const { return !seeds_.empty(); }

  void Solve(int64_t& work);
  void Price(int64_t& work);
  void AddCandidates(int64_t& work);

  // Each returns whether the pool's solution should be priced.
  bool ShouldPrice();
  bool ContinueApproaching();
  bool ContinueRefining();
  bool ContinueFinishing();
  bool ContinueDiving();

  void StartRound();
  void StartPricing(bool is_smoothed);
  void EndDive(bool is_complete);
  bool HasStalled(int rounds, double share) const;
  void NoteConvergence();
  void Enter(Phase phase);

  const std::unique_ptr<const Relaxation> relaxation_;
  double horizon_;  // No optimal schedule ends later, or else it is itself a bound.
  const std::vector<TypeList> seeds_;  // They are candidates in every round.
  ColumnPool pool_;
  std::optional<Pricer> pricer_;
  std::optional<NeighbourSearch> neighbours_;
  Random random_ = Random(0);
  std::vector<TypeList> candidates_;  // For the pool, if they gain at its prices.
  std::optional<Solution> solution_;

  Phase phase_ = Phase::kApproaching;
  std::vector<double> history_;  // The centre's bound by exact round of this phase or dive's depth.
  int misses_ = 0;               // Exact rounds in a row that gave the pool nothing.
  int rounds_ = 0;
  bool is_exact_round_ = true;
  int64_t pricing_credit_ = 0;  // Exact pricing waits while this work is below 0.

  Prices centre_;  // Those that proved the best bound. Pricing stays near them.
  double centre_bound_ = 0;
  double lower_bound_ = 0;

  Dive dive_;
  int dives_ = 0;
  double best_dive_ = kNever;
  std::vector<JobList> batches_;
};

}  // namespace fabsched::special::two_stage
