#include "core/construct/first_schedule.h"
#include "core/search/general_search.h"
#include "core/special/generations/likeness.h"
#include "gtest/gtest.h"
#include "tests/support/problems.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

LinePlan Annealed(const Instance& instance, const LinePlan& start, Intent intent, int64_t moves) {
  LikenessRanker likeness(instance, 1);
  while (likeness.part_left() > 0) likeness.Continue();
  Random random(1);
  const auto search = MakeGeneralSearch(instance);
  const auto improver = search->Improve(
      start, {intent, {moves, 1000, instance.job_count(), 1, false}, &likeness.table()}, random);
  int64_t tried = 0;
  while (improver->progress() < 1) tried += improver->Continue(0);
  EXPECT_EQ(tried, moves);
  return improver->best();
}

TEST(GeneralAnnealerTest, BreakingTiesNeverCostsOverrunOrCost) {
  int gained = 0;
  for (int seed = 0; seed < SweepLength(200); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = Instance::From(RandomFloorProblem(seed, 2 + seed % 15));
    if (instance.has_waits) continue;  // The model may then choose another timing.
    Random random(seed);
    const LinePlan start = RandomPlan(instance, random);
    const Score before = ScoreOf(instance, start);
    const Score after = ScoreOf(instance, Annealed(instance, start, Intent::kBreakTies, 1000));
    EXPECT_LE(after, before);
    gained += static_cast<int>(after.flow_time < before.flow_time);
  }
  EXPECT_GT(gained, FewestHits(30));
}

TEST(GeneralAnnealerTest, DropsACleaningThatGainsNothing) {
  const Instance instance = Instance::From(
      {.stages = {{.capacity = 1, .machine_count = 1, .cleaning = Cleaning{.time = 5}}},
       .jobs = {{.id = "a", .stage_times = {3}, .size = 1, .release_time = 50}}});
  LinePlan plan = FirstSchedule(instance);
  plan.Clean(0, 0);
  EXPECT_FALSE(Annealed(instance, plan, Intent::kBreakTies, 100).IsCleaned(0, 0));
}

}  // namespace
}  // namespace fabsched
