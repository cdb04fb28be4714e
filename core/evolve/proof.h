#pragma once

#include <memory>

#include "core/bound/prover.h"
#include "core/evolve/budget.h"
#include "core/evolve/task_board.h"
#include "core/incumbent.h"

namespace fabsched {

// The prover's share of each generation. It raises the incumbent's bound as it goes.
class ProofTask final : public Task {
 public:
  explicit ProofTask(Incumbent& incumbent);

  // Grants the steps that go with a generation: none if the call is too short for a proof to pay.
  void Grant(const Generation& generation);

  void Continue() override;
  double part_left() const override { return steps_ < 1 ? 0 : steps_ / granted_steps_; }

 private:
  Incumbent& incumbent_;
  const std::unique_ptr<Prover> prover_;  // May be null.
  // Shown to the prover in its own slice, since that takes time.
  std::shared_ptr<const TimedPlan> unseen_;
  Score seen_ = Score::Worst();
  double steps_since_seen_ = kNever;
  std::optional<absl::Duration> deadline_;
  double steps_ = 0;
  double granted_steps_ = 0;
};

}  // namespace fabsched
