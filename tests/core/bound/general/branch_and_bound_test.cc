#include "core/bound/general/exact/branch_and_bound.h"

#include <gtest/gtest.h>

#include "core/model/timing.h"
#include "tests/core/bound/general/optima.h"
#include "tests/support/floor_brute_force.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"

namespace fabsched {
namespace {

// Searches in the smallest steps, and checks what it ends with. Returns whether that is proved.
bool ExpectSameAsBruteForce(const Problem& problem, uint64_t seed) {
  const Instance instance = Instance::From(problem);
  const JobsAlone alone(instance);
  BranchAndBound search(alone);
  Plan plan = AnyPlan(instance, seed);
  search.Observe(plan);
  while (!search.done()) {
    EXPECT_FALSE(search.bounds());
    search.Step(1);
    plan = search.TakePlan().value_or(plan);
  }
  const Score found = ScoreOf(instance, plan);
  const Bounds bounds = search.bounds().value();
  const Measures best = BestSchedule(problem).measures;
  const double overrun_noise = 10 * NoiseIn(instance, best.overrun);
  const double cost_noise = 100 * NoiseIn(instance, best.cost);

  EXPECT_TRUE(IsFeasible(problem, ToSchedule(instance, plan)));
  EXPECT_LE(found.overrun, best.overrun + overrun_noise);
  EXPECT_LE(bounds.overrun, found.overrun);
  EXPECT_LE(bounds.cost, found.cost);
  if (best.overrun <= found.overrun + overrun_noise) {
    EXPECT_LE(bounds.cost, best.cost + cost_noise);
  }
  const bool is_proved = bounds.GapOf(found) == 0;
  if (best.overrun == 0 || !instance.has_waits) {
    EXPECT_TRUE(is_proved);
    EXPECT_NEAR(found.cost, best.cost, cost_noise);
  }
  return is_proved;
}

TEST(BranchAndBound, FindsAndProvesWhatBruteForceFinds) {
  const int count = SweepOf(2000);
  int proved = 0;
  for (int seed = 0; seed < count && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    proved += ExpectSameAsBruteForce(TinyFloorProblem(seed), seed);
  }
  EXPECT_GT(proved, 0.95 * count);
}

// A limit that can never bind turns dominance off, and the order of twin machines on.
TEST(BranchAndBound, FindsTheSameCostWithAndWithoutDominance) {
  int compared = 0;
  for (int seed = 0; seed < SweepOf(100); ++seed) {
    const Instance instance = Instance::From(WithoutTimeLimits(RandomFloorProblem(seed, 5)));
    Instance limited = instance;
    limited.has_waits = true;
    const double cost = ProvedOptimum(instance).cost;
    const double other = ProvedOptimum(limited).cost;
    if (cost == kNever || other == kNever) continue;
    ASSERT_NEAR(cost, other, 1e-9 * cost) << seed;
    ++compared;
  }
  EXPECT_GT(compared, 60);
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
  EXPECT_EQ(search.bounds().value().overrun, 0);
  EXPECT_EQ(search.bounds().value().cost, 40);
}

}  // namespace
}  // namespace fabsched
