#include "core/model/holding.h"

#include "absl/strings/str_cat.h"
#include "core/model/measures.h"
#include "core/model/random.h"
#include "gtest/gtest.h"

namespace fabsched {
namespace {

// Lots that go in one order through a line of single machines, with a limit between any two steps.
// Each lot can wait before the line until the whole way is clear, so no overrun is needed.
class HoldingTest : public testing::Test {
 protected:
  static void ExpectEveryLimitKept(int lot_count, const std::vector<double>& mean_times,
                                   double max_wait, double clock) {
    Random random(lot_count);
    Problem problem = {.rebatching = true, .current_time = clock};
    problem.stages.assign(mean_times.size(),
                          {.capacity = 1, .machine_count = 1, .transfer_time = 0.1});
    for (int lot = 0; lot < lot_count; ++lot) {
      Job& job = problem.jobs.emplace_back(Job{.id = absl::StrCat(lot), .size = 1});
      for (int stage = 1; const double mean : mean_times) {
        job.steps.push_back({.stage = stage++, .time = 2 * mean * random.Unit()});
        if (job.steps.size() > 1) job.steps.back().max_wait = 0.1 + max_wait;
      }
    }
    const Instance instance = Instance::From(problem);
    Plan plan;
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      for (const Route& route : instance.routes)
        plan.push_back({stage, 0, {route.first_step + stage}});
    }
    const std::optional<Timing> held = HoldForEveryLimit(instance, plan, Precedence(instance, plan),
                                                         EarliestTiming(instance, plan));
    ASSERT_TRUE(held.has_value()) << lot_count << " lots, max_wait " << max_wait;
    EXPECT_EQ(Measure(instance, plan, *held).overrun, 0);
  }
};

TEST_F(HoldingTest, RoundingDoesNotCondemnALimitWithNothingToSpare) {
  for (int lots = 2; lots < 60; ++lots) {
    ExpectEveryLimitKept(lots, {1, 3, 2, 5}, 0, 0);
    ExpectEveryLimitKept(lots, {4, 1, 4}, 0, 1'750'000'000);
  }
}

// The work allowed is 100 visits to each step of the largest plan, far less than a quadratic
// method would need.
TEST_F(HoldingTest, SettlesTwentyThousandLotsWithinItsWork) {
  for (const double max_wait : {0.0, 10.0}) {
    ExpectEveryLimitKept(kMaxJobs, {1, 10}, max_wait, 0);
    ExpectEveryLimitKept(kMaxJobs, {9, 10, 1}, max_wait, 0);
    ExpectEveryLimitKept(kMaxJobs, {1, 2, 9, 3, 10, 1, 5, 10, 2, 8}, max_wait, 0);
  }
}

}  // namespace
}  // namespace fabsched
