#include "core/search/general/annealer.h"

#include <algorithm>
#include <cmath>

#include "core/search/tune.h"

namespace fabsched::general {
namespace {

constexpr int kRoundEffort = 30'000;
constexpr int kProposalEffort = 30;
constexpr int kCopyEffortPerStep = 30;  // Ten times what a copy takes.
constexpr int kRefreshEffortPerStep = 1000;

// Sums that differ by less than this part are taken as equal.
constexpr double kNoise = 1e-10;

Cooling CoolingFor(const Instance& instance, const Scales& scales, const Brief& brief) {
  const int64_t moves = brief.budget.MostMoves();
  if (brief.intent == Intent::kBreakTies) {
    return {TUNE(T_TIE, 0.1) * scales.flow_time, 0.003 * scales.flow_time, moves};
  }
  double start = scales.coarsest * (brief.intent == Intent::kRestart   ? TUNE(T_HOT, 0.3)
                                    : brief.intent == Intent::kReheat  ? TUNE(T_REHEAT, 0.15)
                                    : brief.intent == Intent::kRebuild ? TUNE(T_REBUILD, 0.1)
                                                                       : TUNE(T_SETTLE, 0.05));
  start *= std::pow(std::min(1.0, brief.budget.sweeps / 10'000), TUNE(T_POW, 0.25));
  // A job that is moved on a whim seldom finds its way back.
  if (brief.intent == Intent::kSettle && !instance.previous.empty() &&
      instance.objective.moved_jobs > 0) {
    start = std::min(start, 0.2 * instance.objective.moved_jobs);
  }
  return {start, std::min(start / 4, TUNE(T_END, 0.015) * scales.coarsest), moves};
}

}  // namespace

Annealer::Annealer(const Instance& instance, const Scales& scales, const Plan& start,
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
      steps_(neighbours_.steps()),
      overrun_price_(TUNE(PRICE0, 100)),
      best_(start) {
  evaluator_.Load(start);
  best_score_ = evaluator_.score();
}

// Moves of a kind run together, so that the processor can predict their branches.
int64_t Annealer::RunRound() {
  const int64_t effort_before = effort_;
  if (effort_ >= next_refresh_) Refresh();
  Cool();
  for (MoveMix::Kind& kind : mix_.kinds()) {
    for (kind.credit += kind.share * kRoundEffort; kind.credit > 0 && TakeMoves(1) > 0;) {
      const int64_t effort = Try(kind);
      effort_ += effort;
      kind.credit -= static_cast<double>(effort);
      kind.effort += static_cast<double>(effort);
    }
  }
  if (done()) KeepIfBest();
  return effort_ - effort_before + 1;
}

void Annealer::Refresh() {
  // Loading anew lets go of holds that are no longer needed, and of rounding in the sums.
  if (instance_.has_waits && ++refreshes_ % static_cast<int>(TUNE(RELOAD, 3)) == 0) {
    Plan plan;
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
  // The last of the anneal is for the terms that have so far been too fine to matter.
  const double fine = std::max(0.0, (progress() - TUNE(FINE, 0.75)) / (1 - TUNE(FINE, 0.75)));
  temperature_ *= std::pow(TUNE(QUENCH, 0.4) * scales_.finest / scales_.coarsest, fine);

  // The price settles where the anneal spends part of its time with no needless overrun.
  const double least_overrun =
      std::max(brief_.bounds.overrun, progress() < 0.5 ? 0 : best_score_.overrun);
  const bool is_over = evaluator_.score().overrun > least_overrun * (1 + 1e-6);
  overrun_price_ = std::clamp(overrun_price_ * (is_over ? TUNE(PUP, 1.03) : TUNE(PDOWN, 0.97)),
                              TUNE(PMIN, 5), 1e12);

  const double makespan = instance_.objective.makespan;
  const double blur = 1 - TUNE(BLURFADE, 0.5) * progress();
  energy_ = {.overrun = overrun_price_ * temperature_ / scales_.time,
             .flow_time = TUNE(FLOW, 0.1) * temperature_ / scales_.flow_time,
             .load = makespan * TUNE(LOAD, 0.5) * blur,
             .latest_end = makespan * (1 - TUNE(MEAN, 0.5) * blur),
             .mean_end = makespan * TUNE(MEAN, 0.5) * blur};
}

int64_t Annealer::Try(MoveMix::Kind& kind) {
  // Metropolis's rule, backwards: the move draws how much it may cost before it is looked at.
  const double allowance = -temperature_ * std::log(static_cast<float>(1 - random_.Unit()));
  Proposal proposal = {plan_,
                       evaluator_,
                       neighbours_,
                       *brief_.partners,
                       energy_,
                       allowance,
                       steps_[random_.Below(static_cast<int>(steps_.size()))],
                       random_};
  if (!kind.propose(proposal)) return kProposalEffort;
  if (const std::optional<double> rise = evaluator_.Try(energy_, allowance)) {
    kind.stir += std::min(std::abs(*rise) / temperature_, 2.0);
    if (effort_ >= next_copy_) KeepIfBest();
  }
  return 2 * kProposalEffort + evaluator_.TakeEffort();
}

void Annealer::KeepIfBest() {
  // A child that has not beaten its parent by then reports a schedule of its own, not a twin.
  if (best_is_start_ && brief_.intent != Intent::kBreakTies && progress() > TUNE(FORGET, 0.6))
    best_score_ = Score::Worst();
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
