#include "core/search/annealer.h"

#include <algorithm>
#include <cmath>

#include "core/search/cooling.h"

namespace fabsched::general {
namespace {

constexpr int64_t kMostRoundEffort = 30'000;
constexpr int kProposalEffort = 30;
constexpr int kCopyEffortPerStep = 30;  // Ten times what a copy takes.
constexpr int kRefreshEffortPerStep = 1000;
constexpr int kRefreshesPerLoad = 3;
constexpr double kForgetStartAt = 0.6;

// An overrun between steps is seldom worth passing through, but one of a deadline often is.
constexpr double kFirstOverrunPrice = 100;
constexpr double kLeastOverrunPrice = 3;
constexpr double kMostOverrunPrice = 1e12;
constexpr double kOverrunPriceStep = 1.03;

// Sums that differ by less than this part are taken as equal.
constexpr double kNoise = 1e-10;

// An exponential draw of mean 1, from a table of its quantiles.
double Exponential(Random& random) {
  static const std::array<float, 1024> quantiles = [] {
    std::array<float, 1024> table = {};
    for (size_t index = 0; index < table.size(); ++index) {
      table[index] = -std::log((static_cast<float>(index) + 0.5F) / table.size());
    }
    return table;
  }();
  return quantiles[random() % quantiles.size()];
}

std::vector<StepRef> StepsOf(const Instance& instance, const std::vector<int>& jobs) {
  std::vector<StepRef> steps;
  for (const int job : jobs) {
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      if (instance.step(stage, job).visited) steps.push_back({stage, job});
    }
  }
  return steps;
}

}  // namespace

Annealer::Annealer(const Instance& instance, const Scales& scales, const LinePlan& start,
                   const Brief& brief, Random& random)
    : Anneal(CoolingFor(instance, scales, brief)),
      instance_(instance),
      scales_(scales),
      brief_(brief),
      random_(random),
      plan_(instance),
      evaluator_(plan_),
      neighbours_(instance),
      mix_(instance),
      steps_(StepsOf(instance, brief.focus)),
      overrun_price_(kFirstOverrunPrice),
      best_(start) {
  if (steps_.empty()) steps_ = neighbours_.steps();
  evaluator_.Load(start);
  best_score_ = evaluator_.score();
}

int64_t Annealer::Continue(double least_progress) {
  const int64_t moves = Anneal::Continue(least_progress);
  if (done()) {
    KeepIfBest();
    if (brief_.intent == Intent::kBreakTies) DropNeedlessCleanings();
  }
  return moves;
}

// Moves of a kind run together, so that the processor can predict their branches.
int64_t Annealer::RunRound() {
  const int64_t effort_before = effort_;
  if (effort_ >= next_refresh_) Refresh();
  Cool();
  // Even the shortest anneal has some tens of rounds, so that every kind of move gets its turn.
  const auto round_effort =
      static_cast<double>(std::clamp<int64_t>(2 * brief_.budget.moves, 300, kMostRoundEffort));
  for (MoveMix::Kind& kind : mix_.kinds()) {
    for (kind.credit += kind.share * round_effort; kind.credit > 0 && TakeMoves(1) > 0;) {
      const int64_t effort = Try(kind);
      effort_ += effort;
      kind.credit -= static_cast<double>(effort);
      kind.effort += static_cast<double>(effort);
    }
  }
  return effort_ - effort_before + 1;
}

void Annealer::Refresh() {
  // Loading anew lets go of holds that are no longer needed, and of rounding in the sums.
  if (instance_.has_waits && ++refreshes_ % kRefreshesPerLoad == 0) {
    LinePlan plan;
    plan_.CopyTo(plan);
    evaluator_.Load(plan);
  }
  neighbours_.Update(plan_);
  mix_.Rebalance();
  next_refresh_ = effort_ + kRefreshEffortPerStep * std::ssize(neighbours_.steps());
}

void Annealer::Cool() {
  temperature_ = Temperature();
  if (brief_.intent == Intent::kBreakTies) {
    const double cost_noise = instance_.CostsOnlyMakespan() ? 0 : kNoise / 100;
    energy_ = {
        .cost = 0,
        .flow_time = 1,
        .ceiling = {best_score_.overrun * (1 + kNoise / 100), best_score_.cost * (1 + cost_noise)}};
    return;
  }
  temperature_ *= Quench(scales_, progress());

  // The price settles where the anneal spends part of its time with no needless overrun.
  const double least_overrun =
      std::max(brief_.bounds.overrun, progress() < 0.5 ? 0 : best_score_.overrun);
  const bool is_over = evaluator_.score().overrun > least_overrun * (1 + 1e-6);
  overrun_price_ =
      std::clamp(overrun_price_ * (is_over ? kOverrunPriceStep : 1 / kOverrunPriceStep),
                 instance_.has_waits ? kFirstOverrunPrice : kLeastOverrunPrice, kMostOverrunPrice);
  energy_ = SmoothedCost(instance_, scales_, temperature_, progress());
  energy_.overrun = overrun_price_ * temperature_ / scales_.time / Coarseness(instance_);
}

int64_t Annealer::Try(MoveMix::Kind& kind) {
  // Metropolis's rule, backwards: the move draws how much it may cost before it is looked at.
  const double allowance = temperature_ * Exponential(random_);
  Proposal proposal = {plan_,
                       evaluator_,
                       neighbours_,
                       *brief_.partners,
                       energy_,
                       allowance,
                       steps_[random_.Below(static_cast<int>(steps_.size()))],
                       random_};
  if (!kind.propose(proposal)) return kProposalEffort + evaluator_.TakeEffort();
  if (const std::optional<double> rise = evaluator_.Try(energy_, allowance)) {
    kind.stir += std::min(std::abs(*rise) / temperature_, 2.0);
    if (effort_ >= next_copy_) KeepIfBest();
  }
  return 2 * kProposalEffort + evaluator_.TakeEffort();
}

// No measure counts a cleaning in idle time, but the floor would have to do it.
void Annealer::DropNeedlessCleanings() {
  if (std::ranges::all_of(best_.cleaned, &std::vector<bool>::empty)) return;
  evaluator_.Load(best_);
  for (const auto [stage, job] : neighbours_.steps()) {
    const OpId op = plan_.OpOf(stage, job);
    if (plan_[op].jobs[0] != job || !plan_[op].place.asks_cleaning) continue;
    plan_.AskCleaning(op, false);
    evaluator_.Try(energy_, 0);
  }
  plan_.CopyTo(best_);
}

void Annealer::KeepIfBest() {
  // A child that has not beaten its parent by then reports a schedule of its own, not a twin.
  if (best_is_start_ && brief_.intent != Intent::kBreakTies && progress() > kForgetStartAt) {
    best_score_ = Score::Worst();
  }
  Score score = evaluator_.score();
  const auto level = [](double& value, double best) {
    if (std::abs(value - best) <= kNoise * value) value = best;
  };
  level(score.overrun, best_score_.overrun);
  if (!instance_.CostsOnlyMakespan()) level(score.cost, best_score_.cost);
  level(score.flow_time, best_score_.flow_time);
  if (score >= best_score_) return;
  best_score_ = score;
  best_is_start_ = false;
  plan_.CopyTo(best_);
  if (brief_.intent == Intent::kBreakTies) Cool();
  next_copy_ = effort_ + kCopyEffortPerStep * std::ssize(neighbours_.steps());
}

}  // namespace fabsched::general
