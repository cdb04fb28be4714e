// Anneals every machine's sequence, which reaches schedules that no job order gives.
#pragma once

#include <cstdint>
#include <vector>

#include "core/model/random.h"
#include "core/special/anneal.h"
#include "core/special/flow_line/sequences.h"
#include "core/special/flow_line/stage_sweep.h"

namespace fabsched::special::flow_line {

// The makespan is the longest chain of steps, and few moves change that. This anneals a soft
// maximum over all chains instead: the logarithm of the sum of their weights, as in stage_sweep.h.
// Every move changes it, and the other stages' part in it can be summed up ahead, so a move is
// priced exactly in constant time.
class PathAnnealer final : public Anneal {
 public:
  PathAnnealer(const FlowLine& line, LineSequences start, Temperatures temperatures, uint64_t seed);

  LinePlan Result() const override { return ToPlan(best_); }
  double best_value() const override { return best_makespan_; }
  std::unique_ptr<Anneal> Fork(uint64_t seed) const override;

 private:
  int64_t RunRound() override;  // Sweeps one stage.
  double value() const override { return makespan_; }

  void BeginPass();
  double Weight(double time) const;

  const FlowLine& line_;
  Random random_;
  LineSequences sequences_;
  double makespan_;  // As the pass began.
  LineSequences best_;
  double best_makespan_;

  double softness_;
  StageSweep sweep_;
  int stage_ = 0;  // The next to be swept.

  // The weights of StageWeights, by stage.
  std::vector<std::vector<double>> step_;
  std::vector<std::vector<double>> leaving_;
  std::vector<std::vector<double>> arriving_;  // Has one more, for what leaves the last stage.
  std::vector<double> machine_;                // Of the stage that is being swept.
};

}  // namespace fabsched::special::flow_line
