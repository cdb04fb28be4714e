#include "core/special/two_stage/search/annealer.h"

#include <algorithm>
#include <cmath>

#include "core/special/two_stage/search/sequence_moves.h"

namespace fabsched::special::two_stage {
namespace {

constexpr double kRoundEffort = 10'000;
constexpr double kRoundEffortPerBatch = 100;
constexpr int kProposalEffort = 25;

// Each kind of move gets a share of the effort, not of the attempts, so the dear ones grow rare by
// themselves as schedules grow long.
constexpr double kExchangeJobsShare = 0.37;
constexpr double kFollowModelShare = 0.04;
constexpr double kExchangeBatchesShare = 0.17;
constexpr double kSwapOperationsShare = 0.19;
constexpr double kMoveBatchShare = 0.07;
constexpr double kSwapRunsShare = 0.15;
constexpr double kSplitBatchShare = 0.02;
constexpr double kMergeBatchesShare = 0.01;

// The repartition has a share only in big batches, and it grows with the jobs in the mean one.
constexpr double kLeastRepartitionJobs = 10;
constexpr double kRepartitionSharePerJob = 0.1;
constexpr double kMostRepartitionShare = 2;

constexpr double kSurcharge = 0.08;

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

double RepartitionShare(const PlainInstance& instance, const LinePlan& plan) {
  const double jobs_per_batch =
      static_cast<double>(instance.jobs.size()) / static_cast<double>(plan.batches.size());
  return std::clamp(kRepartitionSharePerJob * (jobs_per_batch - kLeastRepartitionJobs), 0.0,
                    kMostRepartitionShare);
}

std::span<const int> JobsToDraw(const PlainInstance& instance) {
  static constexpr int kAnyJob = 0;  // With only started batches, the moves ignore it.
  return instance.free_jobs.empty() ? std::span(&kAnyJob, 1) : std::span(instance.free_jobs);
}

}  // namespace

Annealer::Annealer(const SearchSpace& space, const PartnerTable& partners, const LinePlan& start,
                   Temperatures temperatures, double lower_bound, uint64_t seed)
    : Anneal(temperatures),
      lower_bound_(lower_bound),
      plan_(space, start),
      proposals_(JobsToDraw(space.instance()), partners, seed),
      random_(~seed),
      exchanges_(space.most_batches()),
      round_effort_(kRoundEffort +
                    kRoundEffortPerBatch * static_cast<double>(start.batches.size())),
      repartition_share_(RepartitionShare(space.instance(), start)),
      best_(start),
      best_makespan_(plan_.makespan()) {}

std::unique_ptr<Anneal> Annealer::Fork(uint64_t seed) const {
  auto fork = std::make_unique<Annealer>(*this);
  fork->proposals_.Reseed(seed);
  fork->random_ = Random(~seed);
  return fork;
}

double Annealer::Slowness(const PlainInstance& instance, const LinePlan& plan) {
  return 1 + RepartitionShare(instance, plan);
}

// Moves of a kind run together, so that the processor can predict their branches.
int64_t Annealer::RunRound() {
  Cool();
  Packing& packing = plan_.packing();
  const PlainInstance& instance = plan_.space().instance();
  if (!instance.free_jobs.empty()) {
    packing.Reorder(proposals_.Next().job);
    Spend(kExchangeJobs, kExchangeJobsShare, [&] {
      const int count = TakeMoves(ExchangeBlock::kMostProposals);
      exchanges_.ListJobExchanges(packing, proposals_, count);
      return TryListedExchanges(count);
    });
    Spend(kFollowModel, model() != nullptr ? kFollowModelShare : 0, [&] {
      const int count = TakeMoves(ExchangeBlock::kMostProposals);
      exchanges_.ListModelExchanges(packing, proposals_, count, *model(), random_);
      return TryListedExchanges(count);
    });
    Spend(kExchangeBatches, kExchangeBatchesShare, [&] {
      const int count = TakeMoves(ExchangeBlock::kMostProposals / 3);
      exchanges_.ListBatchExchanges(packing, proposals_, count, [&](int batch, Dice& dice) {
        return NearbyBatch(batch, dice);
      });
      return TryListedExchanges(count);
    });
    Spend(kSplitBatch, kSplitBatchShare, [&] { return Try<SplitBatch>(); });
    Spend(kMergeBatches, kMergeBatchesShare, [&] { return Try<MergeBatches>() / 3; });
    Spend(kRepartition, repartition_share_, [&] { return TryRepartition(); });
  }
  if (instance.stage_count == 2) {
    Spend(kSwapOperations, kSwapOperationsShare, [&] { return Try<SwapOperations>(); });
  }
  Spend(kMoveBatch, kMoveBatchShare, [&] { return Try<MoveBatch>(); });
  Spend(kSwapRuns, kSwapRunsShare, [&] { return Try<SwapRuns>(); });
  return static_cast<int64_t>((1 + repartition_share_) * round_effort_);
}

void Annealer::Cool() {
  const double worth = BatchWorth(plan_.timetable());
  if (worth <= 0) return;
  // Close to the bound, what is left to gain is finer than a batch.
  const double fineness = std::clamp((best_makespan_ - lower_bound_) / worth, 0.0, 1.0);
  const SearchSpace& space = plan_.space();
  proposals_.set_temperature(space.ToTimeUnit(Temperature(fineness) * worth));
  Lanes surcharge = {};
  for (int stage = 0; stage < plan_.timetable().stage_count(); ++stage) {
    const double machines = plan_.timetable().machine_count(stage);
    surcharge[stage] =
        static_cast<float>(kSurcharge / (machines * machines)) / space.ToTimeUnit(worth);
  }
  plan_.Reblend(progress(), surcharge);
}

// `step` returns its own effort; the plan counts that of the trials.
template <typename Step>
void Annealer::Spend(Kind kind, double share, Step step) {
  kind_ = kind;
  int64_t& credit = credit_[kind];
  for (credit += static_cast<int64_t>(share * round_effort_); credit > 0 && has_moves();) {
    credit -= step();
    credit -= plan_.TakeEffort();
  }
}

template <auto kMove>
int64_t Annealer::Try() {
  TakeMoves(1);
  if (kMove(plan_, proposals_.Next())) KeepIfBest();
  return kProposalEffort;
}

int64_t Annealer::TryRepartition() {
  TakeMoves(1);
  if (repartition_.Try(plan_, proposals_.Next())) KeepIfBest();
  return kProposalEffort + repartition_.effort();
}

int64_t Annealer::TryListedExchanges(int count) {
  const int64_t effort = exchanges_.effort(count);
  exchanges_.DropUnaffordable(plan_.packing(), plan_.FreshCosts());
  exchanges_.TryEach(plan_.packing(), [&](Part going, Part coming, float allowance) {
    const bool made = plan_.TryExchange(going, coming, allowance);
    if (made) KeepIfBest();
    return made;
  });
  return effort;
}

// At about the same time on any first-stage machine.
int Annealer::NearbyBatch(int batch, Dice& dice) const {
  const Timetable& timetable = plan_.timetable();
  const int machine = dice.Below(timetable.machine_count(0));
  const std::span<const int> sequence = timetable.sequence(0, machine);
  const int index = timetable.IndexBeside(0, batch, machine) + dice.Step();
  return index >= 0 && index < std::ssize(sequence) ? sequence[index] : batch;
}

void Annealer::KeepIfBest() {
  if (plan_.makespan() >= best_makespan_ * (1 - WorkingPlan::kNoise)) return;
  best_makespan_ = plan_.makespan();
  CreditBest(kind_ == kFollowModel);
  plan_.CopyTo(best_);
}

}  // namespace fabsched::special::two_stage
