#include "core/search/annealer.h"

#include <optional>

#include "core/evolve/elite_model.h"
#include "core/model/to_schedule.h"
#include "gtest/gtest.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

Problem AnyProblem(int seed) {
  return seed % 2 == 0 ? RandomFloorProblem(seed, 2 + seed % 19)
                       : RandomRouteProblem(seed, 2 + seed % 19);
}

Annealer FromRandomPlan(const Instance& instance, Random& random) {
  Solution solution(instance);
  const Plan plan = RandomPlan(instance, random);
  const Precedence precedence(instance, plan);
  for (const int batch : precedence.order()) solution.Append(plan[batch]);
  return Annealer(solution);
}

void RunStint(Annealer& annealer, Stint stint, int64_t moves, Random& random) {
  stint.seed = random();
  annealer.Begin(stint);
  while (moves > 0) moves -= annealer.Anneal(moves);
}

testing::AssertionResult IsSound(const Problem& problem, const Solution& solution) {
  if (const auto fault = solution.FindFault()) return testing::AssertionFailure() << *fault;
  const auto [plan, timing] = solution.ToTimedPlan();
  return IsFeasibleAndMeasured(problem, ToSchedule(solution.instance(), plan, timing));
}

TEST(AnnealerTest, EveryMoveKeepsTheRulesAndTheModelsTiming) {
  int with_limits = 0;
  for (int seed = 0; seed < SweepLength(400); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = AnyProblem(seed);
    const Instance instance = Instance::From(problem);
    with_limits += instance.rules.Has(Rule::kQueueLimits);
    Random random(seed);
    Annealer annealer = FromRandomPlan(instance, random);
    EliteModel model;
    const Traits stranger = TraitsOf(FromRandomPlan(instance, random).solution());
    model.Learn({&stranger, 1}, 1, random);
    for (int stint = 1; stint <= 10; ++stint) {
      RunStint(annealer,
               {.cooling = {.begins = stint == 1, .progress = stint / 10.0, .sweeps = 1000},
                .best = annealer.solution().score(),
                .model = &model},
               300, random);
      ASSERT_TRUE(IsSound(problem, annealer.solution()));
    }
  }
  EXPECT_GT(with_limits, FewestHits(100));
}

TEST(AnnealerTest, AdoptsASiblingsChangesAndStaysSound) {
  int gains = 0;
  for (int seed = 0; seed < SweepLength(300); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = AnyProblem(seed);
    const Instance instance = Instance::From(problem);
    Random random(seed);
    Annealer heir = FromRandomPlan(instance, random);
    Annealer donor = heir;
    Stint stint = {.cooling = {.progress = 1, .sweeps = 1000},
                   .best = heir.solution().score(),
                   .window = {0, 0.5}};
    RunStint(heir, stint, 20, random);
    stint.window.begin = 0.5;
    RunStint(donor, stint, 200, random);
    const Score before = heir.solution().score();
    for (const Change& change : donor.changes()) heir.Adopt(change, 0);
    ASSERT_TRUE(IsSound(problem, heir.solution()));
    gains += heir.solution().score().Beats(before);
  }
  EXPECT_GT(gains, FewestHits(100));
}

TEST(AnnealerTest, BreakingTiesRaisesNeitherOverrunNorCost) {
  int gains = 0;
  for (int seed = 0; seed < SweepLength(200); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = Instance::From(AnyProblem(seed));
    Random random(seed);
    Annealer annealer = FromRandomPlan(instance, random);
    const Score before = annealer.solution().score();
    RunStint(annealer,
             {.cooling = {.progress = 1, .sweeps = 100, .breaks_ties = true}, .best = before}, 500,
             random);
    const Score after = annealer.solution().score();
    EXPECT_LE(after.overrun, before.overrun * (1 + 1e-6));
    EXPECT_LE(after.cost, before.cost * (1 + 1e-6));
    gains += after.flow_time < before.flow_time;
  }
  EXPECT_GT(gains, FewestHits(100));
}

TEST(ScalesTest, NoSingleJobSetsThem) {
  Problem problem = PaperProblem(1, 40, 2, 2);
  problem.objective = {.flow_time = 1};
  const auto coarsest = [&] {
    const Instance instance = Instance::From(problem);
    return Scales::Of(Solution(instance)).coarsest;
  };
  const double usual = coarsest();
  problem.jobs[0].weight = 1e6;
  problem.jobs[0].stage_times = {1e5, 1e5};
  EXPECT_NEAR(coarsest(), usual, 0.05 * usual);
}

}  // namespace
}  // namespace fabsched
