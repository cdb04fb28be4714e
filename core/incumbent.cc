#include "core/incumbent.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/model/timing.h"

namespace fabsched {
namespace {

// Bounds give up a billionth to stay safe from rounding, so a gap this small is closed.
constexpr double kClosedGap = 4e-9;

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
  const double offered = Makespan(instance_, plan);
  auto shared = std::make_shared<const Plan>(std::move(plan));
  const std::lock_guard lock(mutex_);
  if (progress_.stop_reason) return;
  if (std::pair(offered, rank) >= std::pair(progress_.makespan, rank_)) return;
  if (offered < progress_.makespan) {
    Credit(source, progress_.improvements);
    improved_at_ = elapsed();
  }
  plan_.swap(shared);  // The old plan is freed after the lock is.
  rank_ = rank;
  progress_.makespan = offered;
  StopIfGapClosed();
}

void Incumbent::RaiseBound(double lower_bound) {
  const std::lock_guard lock(mutex_);
  if (progress_.stop_reason) return;
  progress_.lower_bound = std::max(progress_.lower_bound, lower_bound);
  if (plan_) StopIfGapClosed();
}

void Incumbent::AddEvaluations(int64_t count) {
  const std::lock_guard lock(mutex_);
  if (!progress_.stop_reason) progress_.evaluations += count;
}

void Incumbent::CountGeneration() {
  const std::lock_guard lock(mutex_);
  if (!progress_.stop_reason) ++progress_.generation;
}

void Incumbent::Stop(StopReason reason) {
  const std::lock_guard lock(mutex_);
  if (!progress_.stop_reason) StopLocked(reason);
}

double Incumbent::makespan() const {
  const std::lock_guard lock(mutex_);
  return progress_.makespan;
}

double Incumbent::lower_bound() const {
  const std::lock_guard lock(mutex_);
  return progress_.lower_bound;
}

bool Incumbent::stopped() const {
  const std::lock_guard lock(mutex_);
  return progress_.stop_reason.has_value();
}

absl::Duration Incumbent::time_since_improvement() const {
  const std::lock_guard lock(mutex_);
  return elapsed() - improved_at_;
}

Incumbent::Snapshot Incumbent::snapshot() const {
  const std::lock_guard lock(mutex_);
  Progress progress = progress_;
  progress.origin = instance_.origin;
  progress.makespan += instance_.origin;
  progress.lower_bound += instance_.origin;
  progress.gap = Gap(progress_.makespan, progress_.lower_bound);
  if (!progress.stop_reason) progress.elapsed = elapsed();
  return {plan_, progress};
}

void Incumbent::StopIfGapClosed() {
  const double gap = Gap(progress_.makespan, progress_.lower_bound);
  if (gap <= kClosedGap) {
    progress_.lower_bound = progress_.makespan;
    StopLocked(StopReason::kOptimal);
  } else if (gap <= gap_limit_) {
    StopLocked(StopReason::kGapLimit);
  }
}

void Incumbent::StopLocked(StopReason reason) {
  progress_.stop_reason = reason;
  progress_.elapsed = elapsed();
}

}  // namespace fabsched
