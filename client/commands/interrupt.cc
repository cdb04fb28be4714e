#include "client/commands/interrupt.h"

#include <atomic>
#include <csignal>
#include <ctime>

namespace fabsched::client {
namespace {

std::atomic<time_t> first_interrupt = 0;
static_assert(decltype(first_interrupt)::is_always_lock_free);

// Wrappers such as `timeout` deliver one signal twice, so a quick repeat is not impatience.
void OnInterrupt(int number) {
  const time_t now = std::time(nullptr);
  time_t first = 0;
  if (!first_interrupt.compare_exchange_strong(first, now) && now > first + 1) {
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

}  // namespace

void CatchInterrupts() {
  std::signal(SIGINT, OnInterrupt);
  std::signal(SIGTERM, OnInterrupt);
}

bool Interrupted() { return first_interrupt != 0; }

}  // namespace fabsched::client
