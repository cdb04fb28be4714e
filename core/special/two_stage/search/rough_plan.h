#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/special/line_plan.h"
#include "core/special/two_stage/search/exchanges.h"
#include "core/special/two_stage/search/marginal_costs.h"
#include "core/special/two_stage/search/packing.h"
#include "core/special/two_stage/search/proposal.h"

namespace fabsched::special::two_stage {

// The schedule that a rough anneal changes: a packing, and marginal costs for the places of the
// starting plan. Its owner sets the prices, and exchanges are made on those alone.
class RoughPlan {
 public:
  RoughPlan(const SearchSpace& space, const LinePlan& start);

  const SearchSpace& space() const { return space_; }
  const Packing& packing() const { return packing_; }
  const MarginalCosts& costs() const { return costs_; }
  MarginalCosts& costs() { return costs_; }

  // By batch, when it starts stage 1 in the starting plan.
  const std::vector<double>& first_starts() const { return first_starts_; }

  // The free batches, by their start in the starting plan.
  std::span<const int> order() const { return order_; }

  // By stage, one over its machines.
  Lanes per_machine() const { return per_machine_; }

  // A round of this many blocks of exchanges dwarfs the repricing that goes with it.
  int blocks_per_round() const {
    constexpr int kLeastBlocks = 8;
    constexpr int kBatchesPerBlock = 12;
    return kLeastBlocks + static_cast<int>(order_.size()) / kBatchesPerBlock;
  }

  // Works out again what the batch spends, after a change of its jobs or places.
  void Recost(int batch) {
    MarginalCost& marginal = costs_.by_batch[batch];
    marginal.spent = marginal.Spending(packing_.batch_lanes(batch));
  }

  // Runs a round's `block`, of `count` proposals, and returns its effort. An affordable exchange is
  // made if `permit(going, coming, allowance)` holds.
  template <typename Permit>
  int64_t Exchange(int block, int count, ProposalSource& proposals, Permit permit) {
    List(block, count, proposals);
    const int64_t effort = exchanges_.effort(count);
    exchanges_.DropUnaffordable(packing_, costs_);
    exchanges_.TryEach(packing_, [&](Part going, Part coming, float allowance) {
      if (!permit(going, coming, allowance)) return false;
      packing_.Exchange(going, coming);
      Recost(packing_.batch_of(going.job));
      Recost(packing_.batch_of(coming.job));
      return true;
    });
    const int job = proposals.Next().job;
    packing_.Reorder(job);
    return effort + (exchanges_.size() + 1) * packing_.ChangeEffort(job);
  }

 private:
  void List(int block, int count, ProposalSource& proposals);

  const SearchSpace& space_;
  Packing packing_;
  MarginalCosts costs_;
  ExchangeBlock exchanges_;
  std::vector<double> first_starts_;
  std::vector<int> order_;
  std::vector<int> rank_;  // By batch: its index in `order_`.
  Lanes per_machine_ = {};
};

}  // namespace fabsched::special::two_stage
