#include "core/incumbent.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/model/timing.h"

namespace fabsched {
namespace {

void Credit(Operator source, Improvements& improvements) {
  if (source == Operator::kEda) ++improvements.eda;
  if (source == Operator::kDe) ++improvements.de;
  if (source == Operator::kLocalSearch) ++improvements.local_search;
}

}  // namespace

Incumbent::Incumbent(const Instance& instance, double gap_limit, const Clock& clock,
                     absl::Duration start)
    : instance_(instance), gap_limit_(gap_limit), clock_(clock), start_(start) {
  progress_.makespan = std::numeric_limits<double>::infinity();
}

void Incumbent::Offer(Plan plan, Operator source, int64_t rank) {
  Timing timing = TimePlan(instance_, plan);
  Offer(TimedPlan{std::move(plan), std::move(timing)}, source, rank);
}

void Incumbent::Offer(TimedPlan timed, Operator source, int64_t rank) {
  const Measures measures = Measure(instance_, timed.plan, timed.timing);
  const Score offered = Score::Of(instance_, measures);
  const double makespan = LatestEnd(timed.timing);
  auto shared = std::make_shared<const TimedPlan>(std::move(timed));

  const std::scoped_lock lock(mutex_);
  if (progress_.stop_reason) return;
  if (std::pair(offered, rank) > std::pair(score_, rank_)) return;
  if (offered.Beats(score_)) {
    Credit(source, progress_.improvements);
    improved_at_ = elapsed();
  }
  best_.swap(shared);  // The old plan is freed after the lock is.
  rank_ = rank;
  score_ = offered;
  progress_.makespan = makespan;
  progress_.overrun = measures.overrun;
  ConcludeIfGapClosed();
}

void Incumbent::RaiseBounds(const Bounds& bounds) {
  const std::scoped_lock lock(mutex_);
  if (progress_.stop_reason) return;
  bounds_.Raise(instance_, bounds);
  if (best_) ConcludeIfGapClosed();
}

void Incumbent::AddEvaluations(int64_t count) {
  const std::scoped_lock lock(mutex_);
  if (!progress_.stop_reason) progress_.evaluations += count;
}

void Incumbent::CountGeneration() {
  const std::scoped_lock lock(mutex_);
  if (!progress_.stop_reason) ++progress_.generation;
}

void Incumbent::AwaitTieBreak() {
  const std::scoped_lock lock(mutex_);
  awaits_tie_break_ = true;
}

void Incumbent::Conclude(StopReason reason) {
  const std::scoped_lock lock(mutex_);
  if (!progress_.stop_reason) ConcludeLocked(reason);
}

void Incumbent::Stop(StopReason reason) {
  const std::scoped_lock lock(mutex_);
  if (!progress_.stop_reason) StopLocked(reason);
}

double Incumbent::makespan() const {
  const std::scoped_lock lock(mutex_);
  return progress_.makespan;
}

Score Incumbent::score() const {
  const std::scoped_lock lock(mutex_);
  return score_;
}

Bounds Incumbent::bounds() const {
  const std::scoped_lock lock(mutex_);
  return bounds_;
}

bool Incumbent::concluded() const {
  const std::scoped_lock lock(mutex_);
  return conclusion_.has_value();
}

bool Incumbent::stopped() const {
  const std::scoped_lock lock(mutex_);
  return progress_.stop_reason.has_value();
}

absl::Duration Incumbent::time_since_improvement() const {
  const std::scoped_lock lock(mutex_);
  return elapsed() - improved_at_;
}

Incumbent::Snapshot Incumbent::snapshot() const {
  const std::scoped_lock lock(mutex_);
  Progress progress = progress_;
  progress.origin = instance_.origin;
  progress.makespan += instance_.origin;
  // Rounding may leave a bound a hair above an optimal schedule.
  progress.lower_bound = instance_.origin + std::min(bounds_.makespan, progress_.makespan);
  progress.cost = score_.cost;
  progress.flow_time = score_.flow_time;
  progress.cost_lower_bound = std::min(bounds_.cost, score_.cost);
  progress.gap = bounds_.GapOf(score_);
  if (!progress.stop_reason) progress.elapsed = elapsed();
  return {best_, progress};
}

void Incumbent::ConcludeIfGapClosed() {
  const double gap = bounds_.GapOf(score_);
  if (gap <= Bounds::kClosedGap) {
    ConcludeLocked(StopReason::kOptimal);
  } else if (gap <= gap_limit_) {
    ConcludeLocked(StopReason::kGapLimit);
  }
}

void Incumbent::ConcludeLocked(StopReason reason) {
  if (!conclusion_ || reason == StopReason::kOptimal) conclusion_ = reason;
  if (!awaits_tie_break_) StopLocked(reason);
}

void Incumbent::StopLocked(StopReason reason) {
  progress_.stop_reason = conclusion_.value_or(reason);
  // Not before, since a tie-break may yet gain a rounding error, and a bound must never fall.
  if (conclusion_ == StopReason::kOptimal) {
    bounds_.cost = score_.cost;
    if (instance_.CostsOnlyMakespan()) bounds_.makespan = progress_.makespan;
  }
  progress_.elapsed = elapsed();
}

}  // namespace fabsched
