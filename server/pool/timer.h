#pragma once

#include <condition_variable>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <thread>
#include <utility>

#include "absl/time/time.h"

namespace fabsched::server {

// Runs short callbacks on a thread of its own, so that they never wait for a worker. Thread-safe.
class Timer {
 public:
  using Alarm = std::pair<absl::Duration, int64_t>;  // When it rings, and a serial number.

  Timer() = default;
  ~Timer();  // Drops the alarms that are left.

  // `time` is a reading of SteadyClock().
  Alarm Set(absl::Duration time, std::function<void()> callback);

  // Does nothing if the alarm has rung, and does not wait for its callback.
  void Cancel(const Alarm& alarm);

 private:
  void Run();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::map<Alarm, std::function<void()>> alarms_;
  int64_t last_serial_ = 0;
  bool closing_ = false;
  std::jthread thread_{[this] { Run(); }};
};

}  // namespace fabsched::server
