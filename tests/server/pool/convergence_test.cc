#include "server/pool/convergence.h"

#include "gtest/gtest.h"

namespace fabsched::server {
namespace {

Progress At(int seconds, double cost, double overrun = 0) {
  return {.elapsed = absl::Seconds(seconds), .overrun = overrun, .cost = cost};
}

TEST(Convergence, FollowsTheCost) {
  Convergence convergence(At(1, 200));
  for (const Progress& progress :
       {At(2, 101.5), At(3, 100.75), At(4, 100.75), At(5, 100), At(6, 100)}) {
    convergence.Record(progress);
  }
  EXPECT_EQ(convergence.time_to_first_schedule(), absl::Seconds(1));
  EXPECT_EQ(convergence.time_to_near_final(), absl::Seconds(3));
  EXPECT_EQ(convergence.improvement(), 0.5);
  EXPECT_EQ(convergence.latest().elapsed, absl::Seconds(6));
}

TEST(Convergence, ACheapScheduleThatOverrunsIsNotNearTheFinalOne) {
  Convergence convergence(At(1, 80, /*overrun=*/5));
  for (const Progress& progress : {At(2, 90, /*overrun=*/1), At(3, 100.5), At(4, 100)}) {
    convergence.Record(progress);
  }
  EXPECT_EQ(convergence.time_to_near_final(), absl::Seconds(3));
  EXPECT_EQ(convergence.improvement(), 0);
}

TEST(Convergence, OfAnEmptyScheduleIsNoImprovement) {
  EXPECT_EQ(Convergence(Progress()).improvement(), 0);
}

TEST(Convergence, WithPricedLimitsFollowsTheCostThoughTheOverrunRises) {
  Convergence convergence(At(1, 200, /*overrun=*/1), /*priced_limits=*/true);
  for (const Progress& progress : {At(2, 100.5, /*overrun=*/9), At(3, 100, /*overrun=*/5)}) {
    convergence.Record(progress);
  }
  EXPECT_EQ(convergence.time_to_near_final(), absl::Seconds(2));
  EXPECT_EQ(convergence.improvement(), 0.5);
}

}  // namespace
}  // namespace fabsched::server
