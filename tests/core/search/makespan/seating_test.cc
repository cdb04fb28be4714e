#include "core/search/makespan/seating.h"

#include <utility>

#include "core/search/makespan/drift.h"
#include "gtest/gtest.h"
#include "tests/core/search/search_case.h"
#include "tests/support/problems.h"

namespace fabsched {
namespace {

TEST(SeatingTest, WithoutBlurItsMakespanIsTheModelsAfterAnySwaps) {
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const SearchCase test(RandomProblem(seed, 10 + seed % 30));
    if (test.instance.free_jobs.empty()) continue;
    RoughPlan rough(test.space, test.first);
    Seating seating(rough, test.first);
    EXPECT_EQ(seating.ToPlan(), test.first);
    Random random(seed);
    for (int step = 0; step < 20; ++step) {
      const int stage = random.Below(test.instance.stage_count);
      const auto draw = [&] {
        const std::vector<Turn>& turns = seating.turns(stage);
        return turns[random.Below(static_cast<int>(turns.size()))].batch;
      };
      const int first = draw();
      seating.Swap(stage, first, draw());
      const Plan plan = seating.ToPlan();
      ASSERT_TRUE(test.Accepts(plan));
      const double makespan = Makespan(test.instance, plan);
      ASSERT_NEAR(seating.Retime(1e-6F) * test.space.sketch_unit(), makespan,
                  1e-3 * makespan + 1e-5 * test.space.sketch_unit());
    }
  }
}

// A price is the slope, but for a part that is the same for every turn of a stage.
TEST(SeatingTest, PricesFollowTheSlopesOfTheBlurredMakespan) {
  constexpr float kBlur = 1;
  constexpr float kStep = 0.02F;
  const SearchCase test(PaperProblem(1, 60, 2, 2));
  RoughPlan rough(test.space, test.first);
  Seating seating(rough, test.first);
  seating.Retime(kBlur);
  seating.Reprice(1);
  for (PlaceQuote& quote : rough.quotes().by_batch) {
    for (int stage = 0; stage < kMaxKeptStages; ++stage) {
      const float spent = quote.spent[stage];
      quote.spent[stage] = spent + kStep;
      const float longer = seating.Retime(kBlur);
      quote.spent[stage] = spent - kStep;
      const float slope = (longer - seating.Retime(kBlur)) / (2 * kStep);
      quote.spent[stage] = spent;
      EXPECT_NEAR(quote.price[stage], std::lerp(slope, 0.25, Seating::kEvenPriceShare), 0.005);
    }
  }
}

TEST(DriftTest, ChargesForTheSquaresFromATurnsQuarterOn) {
  const Turn early{.batch = 0, .machine = 0, .quarter = 0};
  const Turn late{.batch = 1, .machine = 0, .quarter = 3};
  const Turn elsewhere{.batch = 2, .machine = 1, .quarter = 2};
  Drift drift(2);
  EXPECT_EQ(drift.Growth({early, 2}, {late, -2}), 4 + 4 + 4 + 0);
  EXPECT_EQ(drift.Growth({early, 2}, {elsewhere, -3}), 4 * 4 + 2 * 9);

  drift.Add({early, 2}, {elsewhere, -3});
  EXPECT_EQ(drift.Growth({early, -2}, {elsewhere, 3}), -(4 * 4 + 2 * 9));
  drift.Fade(0.5F);
  EXPECT_FLOAT_EQ(drift.Growth({early, -1}, {elsewhere, 0}), -4);
}

}  // namespace
}  // namespace fabsched
