#include "core/special/generations/proof.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/lower_bounds.h"

namespace fabsched::special {
namespace {

constexpr double kStepsPerSecond = 500;  // By the local search's cautious guess of its own speed.

// The prover's time for each unit of the search's. In a longer call the search has less left to
// gain than the proof. On a tiny problem a proof ends the call.
constexpr double kProofShare = 0.2;
constexpr double kLongCallProofShare = 0.5;
constexpr double kLongCallSteps = 4000;  // Such a call's search, in steps of the prover.
constexpr double kTinyProofShare = 8;
constexpr int kMostJobsOfTiny = 10;

}  // namespace

ProofTask::ProofTask(const Instance& instance, const Pace& pace, Incumbent& incumbent)
    : incumbent_(incumbent),
      moves_per_step_(pace.moves_per_second / kStepsPerSecond),
      prover_(CreateProver(instance, incumbent.bounds())),
      share_(instance.free_jobs.size() + instance.started_batches.size() <= kMostJobsOfTiny
                 ? kTinyProofShare
                 : kProofShare) {}

void ProofTask::Grant(const Allotment& allotment, const LinePlan& best) {
  if (!prover_) return;
  const double length =
      incumbent_.instance().is_plain
          ? std::min(1.0, allotment.total_moves / moves_per_step_ / kLongCallSteps)
          : 0;
  const double steps_per_move = std::max(share_, length * kLongCallProofShare) / moves_per_step_;
  if (steps_per_move * allotment.total_moves < static_cast<double>(prover_->expected_steps()))
    return;
  steps_ += steps_per_move * static_cast<double>(allotment.moves);
  granted_steps_ = steps_;
  if (best != unseen_) {
    unseen_ = best;
    has_unseen_ = true;
  }
}

void ProofTask::Continue() {
  if (std::exchange(has_unseen_, false)) prover_->Observe(ToPlan(incumbent_.instance(), unseen_));
  if (!prover_->done()) prover_->Step();
  steps_ = prover_->done() || incumbent_.concluded() ? 0 : steps_ - 1;
  if (std::optional<Plan> plan = prover_->TakePlan()) {
    incumbent_.Offer(*plan, Operator::kNone, std::numeric_limits<int64_t>::max());
  }
  if (std::vector<JobList> batches = prover_->TakeBatches(); !batches.empty()) {
    batches_ = std::move(batches);
  }
  incumbent_.RaiseBounds(prover_->bounds());
}

}  // namespace fabsched::special
