#include "server/pool/timer.h"

#include <future>
#include <string>

#include "core/clock.h"
#include "gtest/gtest.h"

namespace fabsched::server {
namespace {

TEST(Timer, RingsInOrderOfTimeNeverEarlyAndNotWhenCancelled) {
  std::string order;
  std::promise<absl::Duration> last_rang_at;
  const absl::Duration now = SteadyClock().Now();
  Timer timer;
  timer.Set(absl::InfiniteDuration(), [&] { order += '!'; });
  // From a callback, so that none can ring before all are set.
  timer.Set(now, [&] {
    timer.Set(now + absl::Milliseconds(20), [&] { last_rang_at.set_value(SteadyClock().Now()); });
    timer.Set(now + absl::Milliseconds(10), [&] { order += 'b'; });
    timer.Set(now + absl::Milliseconds(10), [&] { order += 'c'; });
    timer.Cancel(timer.Set(now, [&] { order += '!'; }));
    timer.Set(now - absl::Hours(1), [&] { order += 'a'; });
  });
  EXPECT_GE(last_rang_at.get_future().get(), now + absl::Milliseconds(20));
  EXPECT_EQ(order, "abc");
}

}  // namespace
}  // namespace fabsched::server
