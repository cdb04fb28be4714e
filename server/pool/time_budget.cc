#include "server/pool/time_budget.h"

#include <algorithm>

namespace fabsched::server {
namespace {

constexpr absl::Duration kDefaultTimeLimit = absl::Seconds(1);

constexpr absl::Duration kNetworkMargin = absl::Milliseconds(10);

// Clients round a time-out up to three digits, which adds up to 1%. Those built on gRPC's C core
// then send an earlier call's instead, if it is up to 3% longer, to save a few bytes of header.
constexpr double kOverstatedShare = 0.04;

// The margin before a deadline also has a part for busy machines, which grows with what the caller
// can afford, and a part for building, sending and parsing the schedule.
constexpr double kLoadMarginShare = 0.04;
constexpr absl::Duration kMaxLoadMargin = absl::Milliseconds(200);
constexpr absl::Duration kMarginPerJob = absl::Microseconds(8);

// A response takes about a microsecond a job to build, which must stay a small part of the search.
constexpr absl::Duration kMinInterval = absl::Milliseconds(50);
constexpr absl::Duration kIntervalPerJob = absl::Microseconds(15);

}  // namespace

absl::Duration DeadlineError(absl::Duration deadline) {
  return kNetworkMargin + kOverstatedShare * deadline;
}

absl::Duration DeadlineAfter(absl::Duration deadline, absl::Duration wait) {
  return deadline - (1 + kOverstatedShare) * wait;
}

absl::Duration TimeBudget(const SolveOptions& options, int jobs, absl::Duration deadline,
                          absl::Duration maximum) {
  const bool otherwise_limited = options.work_limit > 0 || deadline != absl::InfiniteDuration();
  const absl::Duration asked =
      options.time_limit.value_or(otherwise_limited ? absl::InfiniteDuration() : kDefaultTimeLimit);
  if (deadline == absl::InfiniteDuration()) return std::min(asked, maximum);
  const absl::Duration margin = DeadlineError(deadline) + jobs * kMarginPerJob +
                                std::min(kLoadMarginShare * deadline, kMaxLoadMargin);
  return std::min({asked, deadline - margin, maximum});
}

SolveOptions WithTimeLeft(SolveOptions options, absl::Duration time_left) {
  // A search paces itself by its limits, and one that ends on its work limit must not depend on
  // this replica's maximum or load. The timer still stops it.
  if (options.work_limit > 0 && !options.time_limit) return options;
  // A negative limit is left for the solver to refuse.
  if (options.time_limit && *options.time_limit < absl::ZeroDuration()) return options;
  options.time_limit = std::max(time_left, absl::ZeroDuration());
  return options;
}

absl::Duration ResponseInterval(int jobs) { return std::max(kMinInterval, jobs * kIntervalPerJob); }

}  // namespace fabsched::server
