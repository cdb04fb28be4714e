#include "server/pool/convergence.h"

#include "gtest/gtest.h"

namespace fabsched::server {
namespace {

TEST(Convergence, MeasuresFromTheOriginOfTheProblem) {
  for (const double origin : {0.0, 1.7e9}) {
    const auto at = [&](int seconds, double span) {
      return Progress{
          .makespan = origin + span, .origin = origin, .elapsed = absl::Seconds(seconds)};
    };
    Convergence convergence(at(1, 200));
    for (const Progress& progress :
         {at(2, 101.5), at(3, 100.75), at(4, 100.75), at(5, 100), at(6, 100)}) {
      convergence.Record(progress);
    }
    EXPECT_EQ(convergence.time_to_first_schedule(), absl::Seconds(1));
    EXPECT_EQ(convergence.time_to_near_final(), absl::Seconds(3));
    EXPECT_EQ(convergence.improvement(), 0.5);
    EXPECT_EQ(convergence.latest().elapsed, absl::Seconds(6));
  }
}

TEST(Convergence, OfAnEmptyScheduleIsNoImprovement) {
  EXPECT_EQ(Convergence(Progress()).improvement(), 0);
}

}  // namespace
}  // namespace fabsched::server
