#include "server/pool/timer.h"

#include <algorithm>

namespace fabsched::server {

Timer::~Timer() {
  const std::scoped_lock lock(mutex_);
  closing_ = true;
  changed_.notify_one();
}

Timer::Alarm Timer::Set(absl::Duration time, std::function<void()> callback) {
  const std::scoped_lock lock(mutex_);
  const auto entry = alarms_.emplace(Alarm(time, ++last_serial_), std::move(callback)).first;
  if (entry == alarms_.begin()) changed_.notify_one();
  return entry->first;
}

void Timer::Cancel(const Alarm& alarm) {
  const std::scoped_lock lock(mutex_);
  alarms_.erase(alarm);
}

void Timer::Run() {
  constexpr absl::Duration kLongestWait = absl::Hours(1);  // Far-off times overflow std::chrono.
  std::unique_lock lock(mutex_);
  while (!closing_) {
    const absl::Duration wait =
        alarms_.empty() ? kLongestWait : alarms_.begin()->first.first - clock_.Now();
    if (wait > absl::ZeroDuration()) {
      changed_.wait_for(lock, absl::ToChronoNanoseconds(std::min(wait, kLongestWait)));
      continue;
    }
    auto due = alarms_.extract(alarms_.begin());
    lock.unlock();
    std::exchange(due.mapped(), nullptr)();
    lock.lock();
  }
}

}  // namespace fabsched::server
