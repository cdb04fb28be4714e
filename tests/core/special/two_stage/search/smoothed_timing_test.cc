#include "core/special/two_stage/search/smoothed_timing.h"

#include <utility>

#include "core/special/plain_timing.h"
#include "core/special/two_stage/search/drift.h"
#include "gtest/gtest.h"
#include "tests/core/special/two_stage/search/search_case.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched::special::two_stage {
namespace {

TEST(SmoothedTimingTest, WithoutSmoothingItsMakespanIsTheModelsAfterAnySwaps) {
  for (int seed = 0; seed < SweepLength(100); ++seed) {
    SCOPED_TRACE(seed);
    const SearchCase test(RandomProblem(seed, 10 + seed % 30));
    if (test.instance.free_jobs.empty()) continue;
    RoughPlan rough(test.space, test.first);
    SmoothedTiming timing(rough, test.first);
    EXPECT_EQ(timing.ToPlan(), test.first);
    Random random(seed);
    for (int step = 0; step < 20; ++step) {
      const int stage = random.Below(test.instance.stage_count);
      const auto draw = [&] {
        const std::vector<MachineSlot>& slots = timing.slots(stage);
        return slots[random.Below(static_cast<int>(slots.size()))].batch;
      };
      const int first = draw();
      timing.Swap(stage, first, draw());
      const LinePlan plan = timing.ToPlan();
      ASSERT_TRUE(test.Accepts(plan));
      const double makespan = Makespan(test.instance, plan);
      ASSERT_NEAR(timing.Retime(1e-6F) * test.space.time_unit(), makespan,
                  1e-3 * makespan + 1e-5 * test.space.time_unit());
    }
  }
}

// A price is the slope, but for a part that is the same for every slot of a stage.
TEST(SmoothedTimingTest, PricesFollowTheSlopesOfTheSmoothedMakespan) {
  constexpr float kSmoothing = 1;
  constexpr float kStep = 0.02F;
  const SearchCase test(PaperProblem(1, 60, 2, 2));
  RoughPlan rough(test.space, test.first);
  SmoothedTiming timing(rough, test.first);
  timing.Retime(kSmoothing);
  timing.Reprice(1);
  for (MarginalCost& marginal : rough.costs().by_batch) {
    for (int stage = 0; stage < kMaxKeptStages; ++stage) {
      const float spent = marginal.spent[stage];
      marginal.spent[stage] = spent + kStep;
      const float longer = timing.Retime(kSmoothing);
      marginal.spent[stage] = spent - kStep;
      const float slope = (longer - timing.Retime(kSmoothing)) / (2 * kStep);
      marginal.spent[stage] = spent;
      EXPECT_NEAR(marginal.price[stage], std::lerp(slope, 0.25, SmoothedTiming::kEvenPriceShare),
                  0.005);
    }
  }
}

TEST(DriftTest, ChargesForTheSquaresFromASlotsQuarterOn) {
  const MachineSlot early{.batch = 0, .machine = 0, .quarter = 0};
  const MachineSlot late{.batch = 1, .machine = 0, .quarter = 3};
  const MachineSlot elsewhere{.batch = 2, .machine = 1, .quarter = 2};
  Drift drift(2);
  EXPECT_EQ(drift.Growth({early, 2}, {late, -2}), 4 + 4 + 4 + 0);
  EXPECT_EQ(drift.Growth({early, 2}, {elsewhere, -3}), 4 * 4 + 2 * 9);

  drift.Add({early, 2}, {elsewhere, -3});
  EXPECT_EQ(drift.Growth({early, -2}, {elsewhere, 3}), -(4 * 4 + 2 * 9));
  drift.Fade(0.5F);
  EXPECT_FLOAT_EQ(drift.Growth({early, -1}, {elsewhere, 0}), -4);
}

}  // namespace
}  // namespace fabsched::special::two_stage
