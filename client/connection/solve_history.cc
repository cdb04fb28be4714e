#include "client/connection/solve_history.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "client/durations.h"
#include "client/messages.h"
#include "server/limits.h"

namespace fabsched::client {
namespace {

absl::Duration TimeLimitOf(const v1::SolveOptions& options) {
  if (options.has_time_limit()) return FromProto(options.time_limit());
  return options.work_limit() > 0 ? absl::InfiniteDuration() : absl::Seconds(1);
}

// 0 means no limit, so a limit that is used up must not become 0.
int64_t RestOfLimit(int64_t limit, int64_t used) {
  return limit > 0 ? std::max<int64_t>(1, limit - used) : 0;
}

// A server of release 0.1 sends no measures: its cost is the makespan, and its one bound is on
// that.
bool HasMeasures(const v1::SolveResponse& response) { return response.schedule().has_measures(); }

double UnpricedOverrun(const v1::Problem& problem, const v1::SolveResponse& response) {
  return PricesLimits(problem) ? 0 : response.schedule().measures().overrun();
}

// The order of the API. Makespans are all that can be compared with an older server's schedule.
bool IsWorse(const v1::Problem& problem, const v1::SolveResponse& response,
             const v1::SolveResponse& other) {
  if (!HasMeasures(response) || !HasMeasures(other)) {
    return response.schedule().makespan() > other.schedule().makespan();
  }
  const auto rank = [&](const v1::SolveResponse& ranked) {
    const v1::Measures& measures = ranked.schedule().measures();
    return std::tuple(UnpricedOverrun(problem, ranked), measures.cost(), measures.flow_time());
  };
  return rank(response) > rank(other);
}

// The gap is linear in the bound, so it follows a higher bound without knowledge of its divisor.
double GapAfter(double gap, double value, double old_bound, double bound) {
  return bound >= value ? 0 : gap * (value - bound) / (value - old_bound);
}

// Bounds that hold for the schedule of `other` hold for any with no more unpriced overrun.
void RaiseBounds(const v1::Problem& problem, v1::SolveResponse& sent,
                 const v1::SolveResponse& other) {
  const v1::Measures& measures = sent.schedule().measures();
  if (!HasMeasures(sent) || !HasMeasures(other)) {
    if (other.lower_bound() <= sent.lower_bound()) return;
    const double rise = other.lower_bound() - sent.lower_bound();
    sent.set_gap(
        GapAfter(sent.gap(), sent.schedule().makespan(), sent.lower_bound(), other.lower_bound()));
    sent.set_lower_bound(other.lower_bound());
    if (HasMeasures(sent)) sent.set_cost_lower_bound(sent.cost_lower_bound() + rise);
    return;
  }
  // A gap below 1 shows that the call has proved its overrun unavoidable.
  const auto proves_overrun = [&](const v1::SolveResponse& proof) {
    return proof.gap() < 1 && proof.schedule().measures().overrun() >= measures.overrun();
  };
  const bool least_overrun =
      UnpricedOverrun(problem, sent) == 0 || proves_overrun(sent) || proves_overrun(other);
  sent.set_lower_bound(std::max(sent.lower_bound(), other.lower_bound()));
  sent.set_cost_lower_bound(std::max(sent.cost_lower_bound(), other.cost_lower_bound()));
  if (least_overrun) sent.set_gap(GapAfter(1, measures.cost(), 0, sent.cost_lower_bound()));
}

// A schedule can be larger than a request may be. Its times are the first to go, since a warm start
// ignores them. If that is not enough, the search starts afresh, and the history keeps the best.
void StartFrom(const v1::Schedule& schedule, v1::SolveRequest& request) {
  constexpr size_t kRoomForOptions = 64;
  const auto fits = [&] {
    return request.ByteSizeLong() + kRoomForOptions <= server::kMaxRequestBytes;
  };
  *request.mutable_initial_schedule() = schedule;
  ClearFindings(*request.mutable_initial_schedule());
  if (fits()) return;
  for (v1::Batch& batch : *request.mutable_initial_schedule()->mutable_batches()) {
    for (v1::Operation& operation : *batch.mutable_operations()) {
      operation.clear_start_time();
      operation.clear_end_time();
      operation.clear_setup_time();
    }
  }
  if (!fits()) request.clear_initial_schedule();
}

}  // namespace

SolveHistory::SolveHistory(v1::SolveRequest request)
    : request_(std::move(request)),
      original_options_(request_.options()),
      time_limit_(TimeLimitOf(original_options_)) {}

void SolveHistory::Add(v1::SolveResponse response, absl::Time now) {
  if (!best_) began_ = now - FromProto(response.progress().elapsed());
  if (best_ && earlier_calls_) {
    v1::Progress& progress = *response.mutable_progress();
    *progress.mutable_elapsed() =
        ToProto(FromProto(earlier_calls_->elapsed()) + FromProto(progress.elapsed()));
    progress.set_generation(earlier_calls_->generation() + progress.generation());
    progress.set_evaluations(earlier_calls_->evaluations() + progress.evaluations());
    KeepBestOfBoth(response);
  }
  best_ = std::move(response);
}

void SolveHistory::KeepBestOfBoth(v1::SolveResponse& response) const {
  if (!best_) return;
  if (IsWorse(request_.problem(), response, *best_)) {
    v1::SolveResponse best = *best_;
    *best.mutable_progress() = response.progress();
    best.set_stop_reason(response.stop_reason());
    RaiseBounds(request_.problem(), best, response);
    response = std::move(best);
    return;
  }
  RaiseBounds(request_.problem(), response, *best_);
  *response.mutable_repairs() = best_->repairs();  // Those of the user's own initial schedule.
}

void SolveHistory::Resume(absl::Time now) {
  if (!best_) return;
  v1::Progress used = best_->progress();
  *used.mutable_elapsed() = ToProto(std::max(now - began_, FromProto(used.elapsed())));

  StartFrom(best_->schedule(), request_);
  v1::SolveOptions& options = *request_.mutable_options();
  if (time_limit_ != absl::InfiniteDuration()) {
    *options.mutable_time_limit() = ToProto(TimeLeft(now));
  }
  options.set_work_limit(RestOfLimit(original_options_.work_limit(), used.evaluations()));
  options.set_generation_limit(
      RestOfLimit(original_options_.generation_limit(), used.generation()));
  earlier_calls_ = std::move(used);
}

absl::Duration SolveHistory::TimeLeft(absl::Time now) const {
  return best_ ? std::max(time_limit_ - (now - began_), absl::ZeroDuration()) : time_limit_;
}

bool SolveHistory::WellBeforeLimit(absl::Time now) const {
  return TimeLeft(now) >= std::clamp(time_limit_ / 10, absl::Milliseconds(50), absl::Seconds(1));
}

}  // namespace fabsched::client
