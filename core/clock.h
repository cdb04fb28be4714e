#pragma once

#include <chrono>

#include "absl/time/time.h"

namespace fabsched {

// A monotonic clock, replaceable in tests. Implementations are thread-safe.
class Clock {
 public:
  virtual ~Clock() = default;

  // The time since an arbitrary, fixed moment.
  virtual absl::Duration Now() const = 0;
};

inline const Clock& SteadyClock() {
  class Steady final : public Clock {
    absl::Duration Now() const override {
      return absl::FromChrono(std::chrono::steady_clock::now().time_since_epoch());
    }
  };
  static const Clock* const clock = new Steady;
  return *clock;
}

}  // namespace fabsched
