#include "server/pool/time_budget.h"

#include "gtest/gtest.h"

namespace fabsched::server {
namespace {

using absl::Milliseconds;
using absl::Seconds;

constexpr absl::Duration kNone = absl::InfiniteDuration();

TEST(TimeBudget, IsOneSecondUnlessSomethingElseLimitsTheSearch) {
  EXPECT_EQ(TimeBudget({}, 0, kNone, kNone), Seconds(1));
  EXPECT_EQ(TimeBudget({.time_limit = Seconds(3)}, 0, kNone, kNone), Seconds(3));
  EXPECT_EQ(TimeBudget({.work_limit = 1}, 0, kNone, kNone), kNone);
  EXPECT_EQ(TimeBudget({}, 0, Seconds(2), kNone), Milliseconds(1830));
}

TEST(TimeBudget, IsTheEarliestOfLimitDeadlineAndMaximum) {
  EXPECT_EQ(TimeBudget({.time_limit = Seconds(1)}, 0, Seconds(2), Seconds(9)), Seconds(1));
  EXPECT_EQ(TimeBudget({.time_limit = Seconds(5)}, 0, Seconds(2), Seconds(9)), Milliseconds(1830));
  EXPECT_EQ(TimeBudget({.time_limit = Seconds(5)}, 0, Seconds(9), Seconds(4)), Seconds(4));
  EXPECT_EQ(TimeBudget({.work_limit = 1}, 0, kNone, Seconds(4)), Seconds(4));
}

TEST(TimeBudget, LeavesMoreTimeForABiggerResponse) {
  EXPECT_EQ(TimeBudget({}, 20'000, Seconds(2), kNone), Milliseconds(1670));
}

// gRPC's C core rounds a time-out of 100.001 s to 101 s, and may then send an earlier one of 104 s.
TEST(TimeBudget, AllowsForAnOverstatedDeadline) {
  EXPECT_LT(TimeBudget({}, 0, Seconds(104), kNone), Milliseconds(99'900));
  const absl::Duration upload = Seconds(90);
  EXPECT_LT(upload + TimeBudget({}, 0, DeadlineAfter(Seconds(104), upload), kNone),
            Milliseconds(99'900));
}

TEST(WithTimeLeft, ChargesTheQueueButKeepsWorkLimitedSearchesAlike) {
  EXPECT_EQ(WithTimeLeft({.time_limit = Seconds(3)}, Seconds(2)).time_limit, Seconds(2));
  EXPECT_EQ(WithTimeLeft({}, Seconds(-1)).time_limit, Seconds(0));
  EXPECT_EQ(WithTimeLeft({.time_limit = Seconds(-3)}, Seconds(-4)).time_limit, Seconds(-3));
  EXPECT_EQ(WithTimeLeft({.work_limit = 1}, Seconds(2)).time_limit, std::nullopt);
}

}  // namespace
}  // namespace fabsched::server
