#pragma once

#include <atomic>
#include <cstdint>

#include "absl/time/time.h"
#include "core/clock.h"

namespace fabsched {

// A clock that starts at zero and moves only when told to, or by `step` after each reading.
// Thread-safe.
class FakeClock final : public Clock {
 public:
  explicit FakeClock(absl::Duration step = absl::ZeroDuration())
      : step_(absl::ToInt64Nanoseconds(step)) {}

  absl::Duration Now() const override { return absl::Nanoseconds(now_.fetch_add(step_)); }

  void Advance(absl::Duration time) { now_ += absl::ToInt64Nanoseconds(time); }

 private:
  const int64_t step_;
  mutable std::atomic<int64_t> now_ = 0;
};

}  // namespace fabsched
