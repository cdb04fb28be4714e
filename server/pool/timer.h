#pragma once

#include <condition_variable>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <thread>
#include <utility>

#include "absl/time/time.h"
#include "core/clock.h"

namespace fabsched::server {

// Runs short callbacks on a thread of its own, so that they never wait for a worker. Thread-safe.
class Timer {
 public:
  using Alarm = std::pair<absl::Duration, int64_t>;  // When it rings, and a serial number.

  explicit Timer(const Clock& clock = SteadyClock()) : clock_(clock) {}
  ~Timer();  // Drops the alarms that are left.

  const Clock& clock() const { return clock_; }

  // `time` is a reading of clock().
  Alarm Set(absl::Duration time, std::function<void()> callback);

  // Does nothing if the alarm has rung, and does not wait for its callback.
  void Cancel(const Alarm& alarm);

 private:
  void Run();

  const Clock& clock_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::map<Alarm, std::function<void()>> alarms_;
  int64_t last_serial_ = 0;
  bool closing_ = false;
  std::jthread thread_{[this] { Run(); }};
};

}  // namespace fabsched::server
