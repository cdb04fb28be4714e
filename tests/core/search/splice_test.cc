#include "core/special/generations/splice.h"
#include "core/search/interleave.h"
#include "core/special/line_plan.h"
#include "gtest/gtest.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

TEST(SpliceTest, AnyTwoPlansGiveAFeasibleChild) {
  for (int seed = 0; seed < SweepLength(600); ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = RandomFloorProblem(seed, 1 + seed % 25);
    if (!problem.objective) problem.objective = {.flow_time = 1};
    const Instance instance = Instance::From(problem);
    if (instance.is_plain) continue;
    Random random(seed);
    const Member current = Member::From(instance, RandomPlan(instance, random));
    const Member donor = Member::From(instance, RandomPlan(instance, random));
    const Splice splice = DifferentialSplice(current, std::array{&donor}, 4, random);
    const LinePlan child = general::Interleave(instance, splice.blueprint);
    ASSERT_TRUE(IsFeasibleAndMeasured(problem, ToSchedule(instance, child)));
  }
}

TEST(SpliceTest, CanJoinTheGoodHalvesOfTwoPlans) {
  // Two waves of a long job and a short one. Each parent runs the short one first in one wave.
  const Instance instance =
      Instance::From({.stages = {{.capacity = 1, .machine_count = 1}},
                      .jobs = {{.id = "a", .stage_times = {9}, .size = 1},
                               {.id = "b", .stage_times = {1}, .size = 1},
                               {.id = "c", .stage_times = {9}, .size = 1, .release_time = 100},
                               {.id = "d", .stage_times = {1}, .size = 1, .release_time = 100}},
                      .objective = Objective{.flow_time = 1}});
  const auto in_order = [&](Sequence sequence) {
    LinePlan plan = {.batches = {{0}, {1}, {2}, {3}}};
    plan.sequences[0] = {std::move(sequence)};
    return Member::From(instance, plan);
  };
  const Member current = in_order({1, 0, 2, 3});
  const Member donor = in_order({0, 1, 3, 2});
  ASSERT_EQ(current.score.cost, 11 + 19);
  ASSERT_EQ(donor.score.cost, 19 + 11);
  double best = kNever;
  for (int seed = 0; seed < 50; ++seed) {
    Random random(seed);
    const Splice splice = DifferentialSplice(current, std::array{&donor}, 2, random);
    best = std::min(best, ScoreOf(instance, general::Interleave(instance, splice.blueprint)).cost);
  }
  EXPECT_EQ(best, 11 + 11);
}

}  // namespace
}  // namespace fabsched
