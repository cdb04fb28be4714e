#pragma once

#include "absl/time/clock.h"

namespace fabsched::server {

// Polls `condition`, for longer than even a loaded machine needs.
template <typename Condition>
bool Eventually(Condition condition) {
  const absl::Time give_up_at = absl::Now() + absl::Seconds(60);
  while (!condition()) {
    if (absl::Now() > give_up_at) return false;
    absl::SleepFor(absl::Milliseconds(2));
  }
  return true;
}

}  // namespace fabsched::server
