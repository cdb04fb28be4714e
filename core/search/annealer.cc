#include "core/search/annealer.h"

#include <algorithm>
#include <cmath>

#include "core/search/job_moves.h"
#include "core/search/sequence_moves.h"

namespace fabsched {
namespace {

// Effort is in rough nanoseconds: see WorkingPlan::effort.
constexpr int64_t kSliceEffort = 800'000;
constexpr double kRoundEffort = 10'000;
constexpr double kRoundEffortPerBatch = 100;

// Each kind of move gets a share of the effort, not of the attempts, so the dear ones grow rare by
// themselves as schedules grow long.
constexpr double kSwapJobsShare = 0.3;
constexpr double kRelocateJobShare = 0.05;
constexpr double kTradeGroupsShare = 0.25;
constexpr double kSwapBatchesShare = 0.1;
constexpr double kSwapOperationsShare = 0.13;
constexpr double kMoveBatchShare = 0.08;
constexpr double kSwapTailsShare = 0.05;
constexpr double kSplitBatchShare = 0.03;
constexpr double kMergeBatchesShare = 0.01;

constexpr double kLeastBatchesForTrust = 150;
constexpr double kTrustUntil = 0.9;
constexpr double kGapTemperature = 1;

// What one batch adds to the makespan, on average, at the busier stage.
double BatchWorth(const Timetable& timetable) {
  double worth = 0;
  for (int stage = 0; stage < timetable.stage_count(); ++stage) {
    double load = 0;
    int batches = 0;
    for (int machine = 0; machine < timetable.machine_count(stage); ++machine) {
      load += timetable.totals(stage, machine).load;
      batches += timetable.length(stage, machine);
    }
    if (batches == 0) continue;
    worth = std::max(worth, load / batches / std::min(batches, timetable.machine_count(stage)));
  }
  return worth;
}

std::span<const int> JobsToDraw(const Instance& instance) {
  static constexpr int kAnyJob = 0;  // With only started batches, the moves ignore it.
  return instance.free_jobs.empty() ? std::span(&kAnyJob, 1) : std::span(instance.free_jobs);
}

}  // namespace

Annealer::Annealer(const SearchSpace& space, const PartnerTable& partners, const Plan& start,
                   const Cooling& cooling, double lower_bound, uint64_t seed)
    : cooling_(cooling),
      lower_bound_(lower_bound),
      plan_(space, start),
      proposals_(JobsToDraw(space.instance()), partners, seed),
      moves_left_(cooling.moves),
      best_(start),
      best_makespan_(plan_.makespan()) {
  round_effort_ = static_cast<int64_t>(kRoundEffort + kRoundEffortPerBatch * start.batches.size());
}

int64_t Annealer::Continue() {
  const int64_t moves_before = moves_left_;
  const int64_t until = plan_.effort() + attempt_effort_ + kSliceEffort;
  while (!done() && plan_.effort() + attempt_effort_ < until) {
    Cool();
    RunRound();
  }
  return moves_before - moves_left_;
}

void Annealer::Hurry(double progress) {
  const double left = std::ceil((1 - progress) * static_cast<double>(cooling_.moves));
  moves_left_ = std::min(moves_left_, static_cast<int64_t>(std::max(0.0, left)));
}

void Annealer::Cool() {
  const double progress =
      1 - static_cast<double>(moves_left_) / static_cast<double>(cooling_.moves);
  const double worth = BatchWorth(plan_.timetable());
  const double start = cooling_.start_temperature * worth;
  // Close to the bound, what is left to gain is finer than a batch.
  const double end =
      cooling_.end_temperature *
      std::min(worth, kGapTemperature * std::max(0.0, best_makespan_ - lower_bound_));
  const double temperature = start > 0 ? start * std::pow(end / start, progress) : 0;
  proposals_.set_temperature(static_cast<float>(temperature / plan_.space().sketch_unit()));
  plan_.Reblend(progress);
  trusts_prices_ = best_.batches.size() >= kLeastBatchesForTrust && progress < kTrustUntil &&
                   worth < 1e12 * plan_.space().sketch_unit();
}

// Moves of a kind run together, so that the processor can predict their branches.
void Annealer::RunRound() {
  const Instance& instance = plan_.space().instance();
  const bool has_free_jobs = !instance.free_jobs.empty();
  if (has_free_jobs) {
    if (trusts_prices_) plan_.BeginTrust();
    Run<SwapJobs>(kSwapJobs, kSwapJobsShare, 10);
    Run<RelocateJob>(kRelocateJob, kRelocateJobShare, 6);
    Run<TradeGroups>(kTradeGroups, kTradeGroupsShare, 35);
    Run<SwapBatches>(kSwapBatches, kSwapBatchesShare, 15);
    if (trusts_prices_) plan_.EndTrust();
    KeepIfBest();
    Run<SplitBatch>(kSplitBatch, kSplitBatchShare, 20);
    Run<MergeBatches>(kMergeBatches, kMergeBatchesShare, 6);
  }
  if (instance.stage_count == 2) Run<SwapOperations>(kSwapOperations, kSwapOperationsShare, 30);
  Run<MoveBatch>(kMoveBatch, kMoveBatchShare, 20);
  Run<SwapTails>(kSwapTails, kSwapTailsShare, 20);
}

template <auto kMove>
void Annealer::Run(Kind kind, double share, int attempt_effort) {
  const int64_t credit =
      credit_[kind] + static_cast<int64_t>(share * static_cast<double>(round_effort_));
  const int64_t until = plan_.effort() + credit;
  // Local copies stay in registers.
  ProposalSource proposals = proposals_;
  const int64_t most_attempts = moves_left_;
  int64_t attempts = 0;
  for (; attempts < most_attempts && plan_.effort() + attempts * attempt_effort < until;
       ++attempts) {
    if (kMove(plan_, proposals.Next())) KeepIfBest();
  }
  proposals_ = proposals;
  moves_left_ -= attempts;
  attempt_effort_ += attempts * attempt_effort;
  credit_[kind] = until - plan_.effort() - attempts * attempt_effort;
}

void Annealer::KeepIfBest() {
  // The margin keeps rounding noise from passing for progress.
  if (plan_.makespan() >= best_makespan_ * (1 - 1e-12)) return;
  best_makespan_ = plan_.makespan();
  plan_.CopyTo(best_);
}

}  // namespace fabsched
