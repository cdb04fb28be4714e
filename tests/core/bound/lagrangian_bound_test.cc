#include "core/bound/lagrangian/lagrangian_bound.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/model/random.h"
#include "tests/core/bound/optima.h"
#include "tests/support/floor_brute_force.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

struct Rise {
  double from;
  double to;
};

// Of the bound on the cost, within `work`, taken in slices that end in the middle of rounds.
Rise Climb(const Instance& instance, int64_t work) {
  constexpr int64_t kSlice = 3'000;
  CostLedger ledger(instance);
  const double instant = ledger.Total(0).cost;
  LagrangianBound bound(ledger, AnyPlan(instance, 1));
  for (; work > 0 && !bound.done(); work -= kSlice) bound.Step(kSlice);
  return {instant, ledger.Total(0).cost};
}

// One term at a time, since the slack in one would hide a fault in another.
Problem WithOneTerm(Problem problem, int seed) {
  constexpr std::array kTerms = {&Objective::flow_time,    &Objective::tardiness,
                                 &Objective::late_jobs,    &Objective::machine_time,
                                 &Objective::setup_cost,   &Objective::weighted_overrun,
                                 &Objective::missed_limits};
  if (seed % 11 >= kTerms.size()) return problem;
  problem.objective.emplace().*kTerms[seed % 11] = 1;
  return problem;
}

TEST(LagrangianBound, NeverPassesBruteForce) {
  int raised = 0;
  for (int seed = 0; seed < SweepLength(2000); ++seed) {
    const Problem problem = WithOneTerm(TinyProblem(seed), seed);
    const Instance instance = Instance::From(problem);
    const Rise rise = Climb(instance, 1'000'000);
    const double cost = LeastCost(problem);
    ASSERT_LE(rise.to, cost + NoiseIn(instance, cost)) << seed;
    raised += rise.to > rise.from;
  }
  EXPECT_GT(raised, FewestHits(200));
}

TEST(LagrangianBound, NeverPassesTheOptimumOfACrowdedStage) {
  int raised = 0;
  for (int seed = 0; seed < SweepLength(100); ++seed) {
    const Instance instance = Instance::From(WithOneTerm(CrowdedProblem(seed), seed));
    const Rise rise = Climb(instance, 4'000'000);
    const double cost = ProvedOptimum(instance).cost;
    ASSERT_LE(rise.to, cost + NoiseIn(instance, cost)) << seed;
    raised += rise.to > rise.from;
  }
  EXPECT_GT(raised, FewestHits(25));
}

Problem OneFurnace(int capacity, const Objective& objective) {
  return {.stages = {{.capacity = capacity, .machine_count = 1}}, .objective = objective};
}

TEST(LagrangianBound, SeesThatFamiliesCannotShareABatch) {
  Problem problem = OneFurnace(6, {.flow_time = 1});
  for (const char* id : {"A", "B", "C", "D"}) {
    problem.jobs.push_back({.id = id, .stage_times = {10}, .size = 1, .family = id});
  }
  EXPECT_EQ(Climb(Instance::From(problem), 100'000'000).to, 10 + 20 + 30 + 40);
}

TEST(LagrangianBound, WeighsWearAgainstCleaning) {
  Problem problem = OneFurnace(1, {.flow_time = 1});
  problem.stages[0].cleaning = {.time = 12};
  for (const char* id : {"A", "B", "C", "D"}) {
    problem.jobs.push_back({.id = id, .stage_times = {8}, .size = 1, .deterioration_rate = 1});
  }
  // The batches take 8 and 16, and after a cleaning 8 and 16 again.
  const double optimum = 8 + 24 + 44 + 60;
  const double bound = Climb(Instance::From(problem), 100'000'000).to;
  EXPECT_LE(bound, optimum);
  EXPECT_GT(bound, 0.99 * optimum);
}

TEST(LagrangianBound, PricesTheTimersThatCannotAllBeKept) {
  Problem problem = OneFurnace(1, {.missed_limits = 100});
  for (const char* id : {"A", "B", "C", "D"}) {
    problem.jobs.push_back(
        {.id = id, .size = 1, .steps = {{.stage = 1, .time = 10, .latest_start = 15}}});
  }
  const Rise rise = Climb(Instance::From(problem), 100'000'000);
  EXPECT_EQ(rise.from, 0);
  EXPECT_LE(rise.to, 200);  // Two lots can start in time.
  EXPECT_GT(rise.to, 199);
}

// Half of the lots are long at the first stage, and half at the second.
TEST(LagrangianBound, AddsTheQueuesOfDifferentStages) {
  Problem problem = OneFurnace(1, {.flow_time = 1});
  problem.stages.push_back(problem.stages[0]);
  problem.rebatching = true;
  for (int lot = 0; lot < 6; ++lot) {
    const double first = lot % 2 == 0 ? 10 : 1;
    problem.jobs.push_back(
        {.id = absl::StrCat(lot), .stage_times = {first, 11 - first}, .size = 1});
  }
  const Instance instance = Instance::From(problem);
  const Rise rise = Climb(instance, 200'000'000);
  const double optimum = ProvedOptimum(instance).cost;
  EXPECT_LE(rise.to, optimum);
  EXPECT_GT(rise.to, (rise.from + optimum) / 2);
}

TEST(LagrangianBound, StartsAgainFromAMuchBetterPlan) {
  Problem problem = OneFurnace(4, {.flow_time = 1});
  for (int lot = 0; lot < 4; ++lot) {
    problem.jobs.push_back({.id = absl::StrCat(lot), .stage_times = {10}, .size = 1});
  }
  const Instance instance = Instance::From(problem);
  CostLedger ledger(instance);
  LagrangianBound bound(ledger, {{.steps = {0}}, {.steps = {1}}, {.steps = {2}}, {.steps = {3}}});
  while (!bound.done()) bound.Step(100'000);
  bound.Observe({{.steps = {0, 1, 2}}, {.steps = {3}}});
  EXPECT_FALSE(bound.done());
}

TEST(LagrangianBound, SeesThatMaxTimeKeepsStepsApart) {
  Problem problem = OneFurnace(6, {.machine_time = 1});
  for (const double time : {3, 4, 8, 9, 20}) {
    problem.jobs.push_back({.id = absl::StrCat(time),
                            .size = 1,
                            .steps = {{.stage = 1, .time = time, .max_time = time + 1}}});
  }
  const Rise rise = Climb(Instance::From(problem), 100'000'000);
  EXPECT_EQ(rise.from, 20);
  EXPECT_EQ(rise.to, 4 + 9 + 20);
}

TEST(WholeFiller, MatchesEnumeration) {
  Random random(1);
  WholeFiller filler;
  for (int trial = 0; trial < 300; ++trial) {
    const int room = random.Below(WholeFiller::kMostRoom + 1);
    std::vector<Candidate> candidates(8);
    for (Candidate& candidate : candidates) {
      candidate = {.size = 1 + random.Below(1 + room / 2), .density = 1 - random.Unit()};
    }
    std::ranges::sort(candidates, std::greater(), &Candidate::density);
    for (int index = 0; index < 8; ++index) candidates[index].index = index;

    const auto profit_of = [&](int set) {
      int size = 0;
      double profit = 0;
      for (const Candidate& candidate : candidates) {
        if ((set >> candidate.index & 1) == 0) continue;
        size += candidate.size;
        profit += candidate.profit();
      }
      return size <= room ? profit : 0;
    };
    double best = 0;
    for (int set = 0; set < 256; ++set) best = std::max(best, profit_of(set));

    int64_t work = 0;
    ASSERT_NEAR(filler.Fill(candidates, room, work), best, 1e-12);
    int taken = 0;
    for (const int index : filler.taken()) taken |= 1 << index;
    ASSERT_NEAR(profit_of(taken), best, 1e-12);
    ASSERT_GE(FillWithParts(candidates, room), best - 1e-12);
  }
}

}  // namespace
}  // namespace fabsched
