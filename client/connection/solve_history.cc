#include "client/connection/solve_history.h"

#include <algorithm>
#include <utility>

#include "client/durations.h"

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

// The gap is linear in the bound, so it follows a higher bound without knowledge of its divisor.
void RaiseBound(v1::SolveResponse& response, double bound) {
  if (bound <= response.lower_bound()) return;
  const double makespan = response.schedule().makespan();
  response.set_gap(bound >= makespan
                       ? 0
                       : response.gap() * (makespan - bound) / (makespan - response.lower_bound()));
  response.set_lower_bound(bound);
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
  const double bound = std::max(best_->lower_bound(), response.lower_bound());
  if (response.schedule().makespan() > best_->schedule().makespan()) {
    *response.mutable_schedule() = best_->schedule();
    response.set_lower_bound(best_->lower_bound());
    response.set_gap(best_->gap());
  }
  RaiseBound(response, bound);
  *response.mutable_repairs() = best_->repairs();  // Those of the user's own initial schedule.
}

void SolveHistory::Resume(absl::Time now) {
  if (!best_) return;
  v1::Progress used = best_->progress();
  *used.mutable_elapsed() = ToProto(std::max(now - began_, FromProto(used.elapsed())));

  *request_.mutable_initial_schedule() = best_->schedule();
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
