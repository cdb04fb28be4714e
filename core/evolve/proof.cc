#include "core/evolve/proof.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/lower_bounds.h"

namespace fabsched {
namespace {

constexpr double kStepsPerSecond = 700;
constexpr double kStepsBetweenPlans = 10;

// The prover's time for each unit of the search's. In a longer call the search has less left to
// gain than the proof, and on a tiny problem a proof ends the call.
double ProofShare(const Instance& instance, const Generation& generation) {
  constexpr int kMostJobsOfTiny = 10;
  constexpr double kTinyShare = 8;
  constexpr double kSharePerSecond = 0.05;
  if (instance.job_count() <= kMostJobsOfTiny) return kTinyShare;
  return generation.proof_scale * std::clamp(kSharePerSecond * generation.call_seconds, 0.1, 0.3);
}

}  // namespace

ProofTask::ProofTask(Incumbent& incumbent)
    : incumbent_(incumbent), prover_(CreateProver(incumbent.instance(), incumbent.bounds())) {}

void ProofTask::Grant(const Generation& generation) {
  if (!prover_ || prover_->done() || generation.cooling.breaks_ties) return;
  const double steps_per_second = kStepsPerSecond * ProofShare(incumbent_.instance(), generation);
  if (steps_per_second * generation.call_seconds < static_cast<double>(prover_->expected_steps()))
    return;
  granted_steps_ = steps_ += steps_per_second * generation.seconds;
  deadline_ = generation.deadline;
  if (steps_since_seen_ >= kStepsBetweenPlans && incumbent_.score().Beats(seen_)) {
    unseen_ = incumbent_.snapshot().best;
    seen_ = incumbent_.score();
    steps_since_seen_ = 0;
  }
}

void ProofTask::Continue() {
  if (unseen_) prover_->Observe(std::exchange(unseen_, nullptr)->plan);
  if (!prover_->done()) prover_->Step();
  ++steps_since_seen_;
  const bool is_late = deadline_ && incumbent_.elapsed() >= *deadline_;
  steps_ = prover_->done() || incumbent_.concluded() || is_late ? 0 : steps_ - 1;
  if (std::optional<Plan> plan = prover_->TakePlan()) {
    incumbent_.Offer(*std::move(plan), Operator::kNone, std::numeric_limits<int64_t>::max());
  }
  incumbent_.RaiseBounds(prover_->bounds());
}

}  // namespace fabsched
