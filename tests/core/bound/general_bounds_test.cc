#include "core/bound/instant/general_bounds.h"

#include <gtest/gtest.h>

#include <vector>

#include "absl/strings/str_cat.h"
#include "core/bound/instant/least_setups.h"
#include "core/lower_bounds.h"
#include "tests/core/bound/optima.h"
#include "tests/support/floor_brute_force.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

// `count` jobs of size 1 with these times, on stages that each have one machine of capacity 1.
Problem Line(int count, const std::vector<double>& times) {
  Problem problem = {.rebatching = true};
  for (size_t stage = 0; stage < times.size(); ++stage) {
    problem.stages.push_back({.capacity = 1, .machines = {{.id = absl::StrCat("M", stage)}}});
  }
  for (int job = 0; job < count; ++job) {
    problem.jobs.push_back({.id = absl::StrCat("J", job), .stage_times = times, .size = 1});
  }
  return problem;
}

Bounds BoundsOf(const Problem& problem) { return InstantBounds(Instance::From(problem)); }

TEST(GeneralBounds, AreZeroWithNoJobs) {
  const Bounds bounds = BoundsOf(Line(0, {1, 1, 1}));
  EXPECT_EQ(bounds.overrun + bounds.cost + bounds.makespan, 0);
}

TEST(GeneralBounds, ProveTheOverrunOfATimerThatHasRunOut) {
  Problem problem = Line(0, {1});
  problem.current_time = 100;
  problem.jobs = {{.id = "A", .size = 1, .steps = {{.stage = 1, .time = 5, .max_wait = 30}}}};
  EXPECT_EQ(BoundsOf(problem).GapOf({.overrun = 70, .cost = 5}), 0);
  EXPECT_EQ(BoundsOf(problem).GapOf({.overrun = 71, .cost = 5}), 1);
}

TEST(GeneralBounds, PriceTheLimitsThatAreLostAlready) {
  Problem problem = Line(0, {1, 1, 1});
  problem.current_time = 100;
  problem.objective = {.weighted_overrun = 1, .missed_limits = 1000};
  problem.jobs = {{.id = "A",
                   .size = 1,
                   .weight = 2,
                   .steps = {{.stage = 1, .time = 5, .id = "a", .latest_start = 70},
                             {.stage = 2, .time = 9, .id = "b", .latest_start = 105},
                             {.stage = 3, .time = 1, .id = "c", .min_wait = 2}},
                   .queue_limits = {{"a", "c", 8}}}};
  EXPECT_EQ(BoundsOf(problem).overrun, 0);
  EXPECT_NEAR(BoundsOf(problem).cost, 2 * (1000 + 30) + 2 * (1000 + 9 + 2 - 8), 1e-4);
}

TEST(GeneralBounds, CountEveryVisitToAStageButEachDelayOnce) {
  Problem problem = Line(0, {1});
  for (const char* id : {"A", "B", "C"}) {
    problem.jobs.push_back(
        {.id = id,
         .size = 1,
         .steps = {{.stage = 1, .time = 10, .id = "a"}, {.stage = 1, .time = 10, .id = "b"}}});
  }
  EXPECT_EQ(BoundsOf(problem).makespan, 60);
  problem.objective = {.flow_time = 1};
  EXPECT_EQ(BoundsOf(problem).cost, 20 + 40 + 60);
}

TEST(GeneralBounds, FollowAJobThroughTransferSetupAndDowntime) {
  Problem problem = Line(1, {4, 6});
  problem.stages[1].transfer_time = 2;
  problem.stages[1].setups = {{.time = 3}};
  problem.stages[1].machines[0].last_family = "other";
  problem.stages[1].machines[0].available_time = 5;
  problem.stages[1].machines[0].downtimes = {{13, 20}};
  problem.jobs[0].deadline = 25;
  // Set up at 8, it would end at 14. Another batch could take the set-up before the downtime.
  EXPECT_EQ(BoundsOf(problem).makespan, 26);
  EXPECT_NEAR(BoundsOf(problem).overrun, 1, 1e-8);
}

TEST(GeneralBounds, AddHeadsAndTailsToTheBottleneck) {
  EXPECT_EQ(BoundsOf(Line(10, {2, 7, 3})).makespan, 2 + 70 + 3);
}

TEST(GeneralBounds, CountOnlyTheQualifiedMachines) {
  Problem problem = Line(6, {10});
  problem.stages[0].machines.push_back({.id = "Narrow", .families = {"other"}});
  problem.jobs[0].family = "other";
  EXPECT_EQ(BoundsOf(problem).makespan, 50);
}

TEST(GeneralBounds, CountSpeedsAndDowntimes) {
  Problem problem = Line(30, {2});
  problem.stages[0].machines[0].downtimes = {{10, 16}};
  problem.stages[0].machines.push_back({.id = "Slow", .time_factor = 2});
  EXPECT_EQ(BoundsOf(problem).makespan, 44);  // 19 jobs on the one, and 11 on the other.
}

TEST(GeneralBounds, LetWorkEndAtADowntimeOnAUnixClock) {
  Problem problem = Line(3, {0.1});
  problem.current_time = 1'750'000'000;
  problem.stages[0].machines[0].downtimes = {{1'750'000'000.3, 1'750'000'100}};
  EXPECT_NEAR(BoundsOf(problem).makespan, 0.3, 1e-6);
}

TEST(GeneralBounds, CountTheCleaningsThatFallDue) {
  Problem problem = Line(12, {5});
  problem.stages[0].cleaning = {.time = 9, .max_batches = 3};
  EXPECT_EQ(BoundsOf(problem).makespan, 60 + 3 * 9);
}

TEST(GeneralBounds, KnowTheFlowTimeOfAQueue) {
  Problem problem = Line(4, {10});
  problem.objective = {.flow_time = 1};
  problem.jobs[3].weight = 5;
  EXPECT_EQ(BoundsOf(problem).cost, 5 * 10 + 20 + 30 + 40);
}

TEST(GeneralBounds, SumMachineTimeAndChangesOfFamily) {
  Problem problem = Line(7, {10});
  problem.objective = {.machine_time = 1, .setup_cost = 2};
  problem.stages[0].capacity = 3;
  problem.stages[0].setups = {{.cost = 4}};
  problem.jobs[0].family = "A";
  problem.jobs[1].family = "B";
  EXPECT_EQ(BoundsOf(problem).cost, 4 * 10 + 2 * (2 * 4));
}

TEST(GeneralBounds, NeverPassBruteForce) {
  int proved_overruns = 0;
  for (int seed = 0; seed < SweepLength(3000); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = TinyProblem(seed);
    const Instance instance = Instance::From(problem);
    const Bounds bounds = GeneralBounds(instance);
    const double overrun = BestSchedule(problem).measures.overrun;
    const double cost = LeastCost(problem);
    const double makespan = LeastMakespan(WithoutTimeLimits(problem)) - instance.origin;
    ASSERT_LE(bounds.overrun, instance.PricesLimits() ? 0 : overrun + NoiseIn(instance, overrun));
    ASSERT_LE(bounds.cost, cost + NoiseIn(instance, cost));
    ASSERT_LE(bounds.makespan, makespan + NoiseIn(instance, makespan));
    proved_overruns += bounds.overrun > 0;
  }
  EXPECT_GT(proved_overruns, FewestHits(100));
}

TEST(GeneralBounds, NeverPassTheOptimumOfACrowdedStage) {
  for (int seed = 0; seed < SweepLength(120); ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = CrowdedProblem(seed);
    if (seed % 2 == 1) problem.objective.reset();
    const Instance instance = Instance::From(problem);
    const double cost = ProvedOptimum(instance).cost;
    ASSERT_LE(GeneralBounds(instance).cost, cost + NoiseIn(instance, cost));
  }
}

TEST(LeastSetups, AreNoMoreThanAnySetupIntoTheFamily) {
  for (int seed = 0; seed < SweepLength(1000); ++seed) {
    const Instance instance = Instance::From(RandomFloorProblem(seed, 8));
    const StageData& stage = instance.stages[0];
    const std::vector<LeastSetup> least = LeastSetups(stage);
    for (int pair = 0; pair < least.size() * least.size(); ++pair) {
      const int from = pair / std::ssize(least);
      const int to = pair % std::ssize(least);
      const Changeover& bound = from == to ? least[to].any : least[to].change;
      ASSERT_LE(bound.time, stage.setups.Between(from, to).time) << seed;
      ASSERT_LE(bound.cost, stage.setups.Between(from, to).cost) << seed;
    }
  }
}

}  // namespace
}  // namespace fabsched
