#pragma once

#include <memory>
#include <vector>

#include "core/bound/prover.h"
#include "core/evolve/task_board.h"
#include "core/incumbent.h"
#include "core/special/generations/budget.h"

namespace fabsched::special {

// The prover's share of each generation. It raises the incumbent's bound as it goes.
class ProofTask final : public Task {
 public:
  ProofTask(const Instance& instance, const Pace& pace, Incumbent& incumbent);

  // Grants the steps that go with a generation: none if the call is too short for a proof to pay.
  void Grant(const Allotment& allotment, const LinePlan& best);

  void Continue() override;
  double part_left() const override { return steps_ < 1 ? 0 : steps_ / granted_steps_; }

  // Batches that the linear program favours, once; else empty.
  std::vector<JobList> TakeBatches() { return std::move(batches_); }

 private:
  Incumbent& incumbent_;
  const double moves_per_step_;
  const std::unique_ptr<Prover> prover_;  // May be null.
  const double share_;
  LinePlan unseen_;  // Shown to the prover in its own slice, since that takes time.
  bool has_unseen_ = false;
  double steps_ = 0;
  double granted_steps_ = 0;
  std::vector<JobList> batches_;
};

}  // namespace fabsched::special
