// Anneals a job order, by insertions and swaps.
#pragma once

#include <cstdint>

#include "core/model/random.h"
#include "core/special/anneal.h"
#include "core/special/flow_line/split_order.h"

namespace fabsched::special::flow_line {

// Each step tries a move in every lane, and puts the best of them to the Metropolis test.
class OrderAnnealer final : public Anneal {
 public:
  OrderAnnealer(const TwoWayLine& lines, const JobOrder& start, Temperatures temperatures,
                uint64_t seed);

  LinePlan Result() const override { return ToPlan(SplitOrder(lines_, best_).ToSequences()); }
  double best_value() const override { return best_makespan_; }
  std::unique_ptr<Anneal> Fork(uint64_t seed) const override;

 private:
  int64_t RunRound() override;
  double value() const override { return makespan_; }

  void ProposeWithin(Dispatcher& half);
  void ProposeFromModel(Dispatcher& half);
  void ProposeAcross();

  const TwoWayLine& lines_;
  Random random_;
  SplitOrder order_;
  double makespan_;  // Smoothed, as is the best.
  JobOrder best_;
  double best_makespan_;
  int64_t step_effort_ = 0;
};

}  // namespace fabsched::special::flow_line
