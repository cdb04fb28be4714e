#pragma once

#include <optional>

#include "absl/time/time.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client {

// Joins the calls of one search, on however many replicas, into what a single call would have
// sent: the schedule never gets worse, the bounds never fall, and time and work add up.
class SolveHistory {
 public:
  explicit SolveHistory(v1::SolveRequest request);

  // What to send next: at first the original, and after Resume the rest of the search.
  const v1::SolveRequest& request() const { return request_; }

  // Nothing until the first response.
  const std::optional<v1::SolveResponse>& best() const { return best_; }

  void Add(v1::SolveResponse response, absl::Time now);

  // Makes the request start from the best schedule, with what is left of each limit. The problem
  // stays as it is, so moved jobs count against the same previous schedule.
  void Resume(absl::Time now);

  // Infinite if only work limits the search; at least zero.
  absl::Duration TimeLeft(absl::Time now) const;

  // Whether enough of the search is left to be worth another replica's time.
  bool WellBeforeLimit(absl::Time now) const;

 private:
  void KeepBestOfBoth(v1::SolveResponse& response) const;

  v1::SolveRequest request_;
  v1::SolveOptions original_options_;
  absl::Duration time_limit_;
  std::optional<v1::SolveResponse> best_;
  absl::Time began_;
  std::optional<v1::Progress> earlier_calls_;  // Set once resumed.
};

}  // namespace fabsched::client
