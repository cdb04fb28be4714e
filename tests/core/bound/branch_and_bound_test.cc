#include "core/bound/exact/branch_and_bound.h"

#include <gtest/gtest.h>

#include "core/model/to_schedule.h"
#include "tests/core/bound/optima.h"
#include "tests/support/floor_brute_force.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

// Searches in the smallest steps, and checks what it ends with. Returns whether that is proved.
bool ExpectSameAsBruteForce(const Problem& problem, uint64_t seed) {
  const Instance instance = Instance::From(problem);
  const JobsAlone alone(instance);
  BranchAndBound search(alone);
  Plan plan = AnyPlan(instance, seed);
  search.Observe(plan);
  Bounds bounds;
  while (!search.done()) {
    search.Step(1);
    plan = search.TakePlan().value_or(plan);
    bounds.Raise(instance, search.bounds());
  }
  const Score found = ScoreOf(instance, plan);
  const Score best = Score::Of(instance, BestSchedule(problem).measures);
  const double overrun_noise = 10 * NoiseIn(instance, best.overrun);
  const double cost_noise = 100 * NoiseIn(instance, best.cost);

  EXPECT_TRUE(IsFeasible(problem, ToSchedule(instance, plan)));
  EXPECT_LE(found.overrun, best.overrun + overrun_noise);
  EXPECT_LE(bounds.overrun, found.overrun + overrun_noise);
  EXPECT_LE(bounds.cost, found.cost + cost_noise);
  if (best.overrun <= found.overrun + overrun_noise) {
    EXPECT_LE(bounds.cost, best.cost + cost_noise);
  }
  const bool is_proved = bounds.GapOf(found) <= Bounds::kClosedGap;
  if ((best.overrun == 0 && !instance.PricesLimits()) || !instance.rules.Has(Rule::kQueueLimits)) {
    EXPECT_TRUE(is_proved);
    EXPECT_NEAR(found.cost, best.cost, cost_noise);
  }
  return is_proved;
}

TEST(BranchAndBound, FindsAndProvesWhatBruteForceFinds) {
  int count = 0;
  int proved = 0;
  for (int seed = 0; seed < SweepLength(3000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = TinyProblem(seed);
    if (!BranchAndBound::CanPay(Instance::From(problem))) continue;
    ++count;
    proved += ExpectSameAsBruteForce(problem, seed);
  }
  EXPECT_GT(count, FewestHits(1500));
  EXPECT_GT(proved, 0.95 * count);
}

// Tight limits between steps call for the second pass, in which twin machines go in order.
TEST(BranchAndBound, KeepsTheOptimumOnTwinMachinesWithTightLimits) {
  for (int seed = 0; seed < SweepLength(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = PaperProblem(seed, 3, 2, 1 + seed % 2);
    problem.rebatching = true;
    problem.objective = {.makespan = 1, .machine_time = 0.5};
    for (Job& job : problem.jobs) {
      job.steps = {{.stage = 1, .time = job.stage_times[0]},
                   {.stage = 2, .time = job.stage_times[1], .max_wait = 0}};
      job.stage_times.clear();
    }
    ExpectSameAsBruteForce(problem, seed);
  }
}

// Two lots must leave one bench together, and the furnace takes one at a time.
TEST(BranchAndBound, ClaimsNoOverrunThatHoldingMightAvoid) {
  Problem problem = {
      .stages = {{.capacity = 2, .machine_count = 1}, {.capacity = 1, .machine_count = 1}},
      .rebatching = true};
  for (const char* id : {"A", "B"}) {
    problem.jobs.push_back({.id = id,
                            .size = 1,
                            .steps = {{.stage = 1, .time = 20, .max_wait = 0},
                                      {.stage = 2, .time = 10, .max_wait = 4}}});
  }
  const Instance instance = Instance::From(problem);
  const JobsAlone alone(instance);
  BranchAndBound search(alone);
  search.Step(1'000'000);
  EXPECT_EQ(ScoreOf(instance, search.TakePlan().value()).overrun, 6);
  EXPECT_EQ(search.bounds().overrun, 0);
  EXPECT_EQ(search.bounds().cost, 40);
}

}  // namespace
}  // namespace fabsched
