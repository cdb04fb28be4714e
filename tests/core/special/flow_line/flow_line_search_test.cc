#include "core/special/flow_line/flow_line_search.h"

#include <algorithm>
#include <memory>

#include "core/model/measures.h"
#include "core/model/to_schedule.h"
#include "core/solver.h"
#include "core/special/anneal_series.h"
#include "gtest/gtest.h"
#include "tests/core/special/cooling.h"
#include "tests/core/special/flow_line/flow_shops.h"
#include "tests/support/floor_brute_force.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"

namespace fabsched::special::flow_line {
namespace {

enum Start { kCold, kWarm };

// Cools one member from the first schedule, and checks its plan and the search's makespan of that.
Score Improved(const Problem& problem, Start start, int64_t moves) {
  const Instance instance = Instance::From(problem);
  EXPECT_TRUE(IsFlowLine(instance));
  const std::shared_ptr<FastPath> path = MakeFlowLineSearch(instance);
  AnnealSeries member(instance, path, path->FirstPlan());
  const Stint stint = {.cooling = {.begins = true, .progress = 1},
                       .is_warm = start == kWarm,
                       .best = Score::Worst()};
  EXPECT_EQ(RunStint(member, stint, moves), moves);

  const Plan plan = member.TakeFind().value().plan.plan;
  EXPECT_TRUE(IsFeasible(problem, ToSchedule(instance, plan)));
  const Score score = ScoreOf(instance, plan);
  EXPECT_NEAR(instance.objective.makespan * path->MakespanOf(ToLinePlan(instance, plan)),
              score.cost, 1e-9 * score.cost);
  return score;
}

TEST(FlowLineSearch, GivesSoundPlansOfAnyShapeWithAnyBudget) {
  for (uint64_t seed = 0; seed < SweepLength(120); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Problem problem = FlowShop(seed, 2 + random.Below(30), 2 + random.Below(9), 1 + seed % 12);
    if (random.Chance(0.6)) problem = InMidShift(problem, seed);
    if (random.Chance(0.3)) problem.current_time = 100;
    if (random.Chance(0.3)) problem.objective = {.makespan = 2.5};
    if (random.Chance(0.3)) {
      for (Machine& machine : problem.stages[1].machines) machine.time_factor = 0.7;
    }
    Improved(problem, random.Chance(0.7) ? kCold : kWarm,
             1 + random.Below(random.Chance(0.3) ? 5 : 2000));
  }
}

TEST(FlowLineSearch, CopesWithExtremeTimes) {
  for (const double scale : {0.0, 1e-300, 1e-9, 1e200}) {
    SCOPED_TRACE(scale);
    Problem problem = FlowShop(1, 12, 4, 3);
    for (Job& job : problem.jobs) {
      for (double& time : job.stage_times) time *= scale;
    }
    Improved(problem, kCold, 2000);
    problem.jobs[3].stage_times[2] = 1e6;
    Improved(problem, kCold, 2000);
    problem.jobs[4].release_time = 1e12;
    Improved(problem, kCold, 2000);
  }
}

// Both anneals follow a smoothed makespan, so one member can miss the optimum narrowly.
TEST(FlowLineSearch, NearlyAlwaysFindsTheOptimumOfTinyShops) {
  int misses = 0;
  for (uint64_t seed = 0; seed < SweepLength(30); ++seed) {
    Problem problem = FlowShop(seed, 4, 2 + seed % 2, 2);
    if (seed % 3 == 0) problem = InMidShift(problem, seed);
    const double found = Improved(problem, kCold, 40'000).cost;
    const double least = BestSchedule(problem).measures.cost;
    EXPECT_GE(found, least) << seed;
    EXPECT_LE(found, 1.05 * least) << seed;
    misses += found > least;
  }
  EXPECT_LE(misses, 3);
}

TEST(FlowLineSearch, GivesOneScheduleForOneSeedOnThreads) {
  const Problem problem = InMidShift(FlowShop(5, 40, 8, 2), 5);
  const SolveOptions options = {.seed = 3, .threads = 2, .work_limit = 200'000};
  const SolveResult result = Solve(problem, options).value();
  // A proof would cut the stints short wherever they happened to be.
  ASSERT_EQ(result.progress.stop_reason, StopReason::kWorkLimit);
  EXPECT_TRUE(IsFeasibleAndMeasured(problem, result.schedule));
  EXPECT_EQ(Describe(Solve(problem, options)->schedule), Describe(result.schedule));
}

TEST(FlowLineSearch, GainsFromEachOfItsAnneals) {
  for (uint64_t seed = 0; seed < 3; ++seed) {
    Problem problem = FlowShop(seed, 30, 6, 1);
    for (Stage& stage : problem.stages) stage = {.capacity = 1, .machine_count = 3};
    const Instance instance = Instance::From(problem);
    const double first =
        ScoreOf(instance, fabsched::ToPlan(instance, MakeFlowLineSearch(instance)->FirstPlan()))
            .cost;
    const double polished = Improved(problem, kWarm, 30'000).cost;
    EXPECT_LT(polished, first);
    EXPECT_LT(Improved(problem, kCold, 30'000).cost, polished);
  }
}

}  // namespace
}  // namespace fabsched::special::flow_line
