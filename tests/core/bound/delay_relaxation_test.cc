#include "core/bound/lagrangian/delay_relaxation.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "core/model/random.h"
#include "tests/core/bound/optima.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

// Its cost is that of its jobs' delays, and of their costs alone.
Problem WithDelayCostOnly(Problem problem, Random& random) {
  const auto some = [&](double weight) { return random.Chance(0.5) ? weight : 0; };
  problem.objective = {.flow_time = some(1),
                       .tardiness = some(2),
                       .late_jobs = some(10),
                       .weighted_overrun = some(some(1)),
                       .missed_limits = some(some(20))};
  if (problem.objective->tardiness == 0) problem.objective->flow_time = 1;
  return problem;
}

Curve RandomRisingCurve(double horizon, Random& random) {
  Curve curve(horizon);
  curve[0] = random.Unit() - 0.5;
  for (int knot = 1; knot <= Curve::kPieces; ++knot) {
    curve[knot] = curve[knot - 1] + (random.Chance(0.3) ? random.Unit() : 0);
  }
  return curve;
}

// A random plan of a random problem in its earliest timing, with random curves.
struct PricedPlan {
  explicit PricedPlan(int seed)
      : random(seed),
        instance(Instance::From(WithDelayCostOnly(RandomRouteProblem(seed, 2 + seed % 9), random))),
        timings(instance.steps.size()) {
    const Plan plan = AnyPlan(instance, seed);
    const Timing timing = EarliestTiming(instance, plan);
    cost = Measure(instance, plan, timing).cost;
    for (size_t batch = 0; batch < plan.size(); ++batch) {
      for (const int step : plan[batch].steps) timings[step] = timing[batch];
    }
    prices.horizon = (0.3 + random.Unit()) * (1 + LatestEnd(timing));
    prices.of_step.resize(instance.steps.size());
    for (const Route& route : instance.routes) {
      prices.last_step.push_back(route.last_step);
      for (int link = 1; link < route.step_count(); ++link) {
        prices.of_link.push_back(RandomRisingCurve(prices.horizon, random));
      }
    }
  }

  double CostOf(const LeastStep& step) const {
    const StepCost own(ledger.alone(), prices, step);
    const BatchTiming& timing = timings[step.index];
    const double start = std::max(timing.start, step.head);  // They may differ by rounding.
    return own.OfStart(start, start) + own.OfEnd(timing.end());
  }

  double noise() const { return 1e-9 + NoiseIn(instance, cost) * 100; }

  Random random;
  const Instance instance;
  const CostLedger ledger{instance};
  std::vector<BatchTiming> timings;  // By step.
  double cost;
  Multipliers prices;
};

TEST(StepCost, PartsAddUpToNoMoreThanTheCostOfAPlan) {
  for (int seed = 0; seed < SweepLength(1000); ++seed) {
    const PricedPlan plan(seed);
    double sum = plan.ledger.alone().totals().cost;
    for (const LeastStep& step : plan.ledger.alone().steps()) sum += plan.CostOf(step);
    ASSERT_LE(sum, plan.cost + plan.noise()) << seed;
  }
}

TEST(StepCost, NoStartIsCheaperThanItClaims) {
  for (int seed = 0; seed < SweepLength(200); ++seed) {
    PricedPlan plan(seed);
    const double horizon = plan.prices.horizon;
    const Curve rent = RandomRisingCurve(horizon, plan.random);
    for (const LeastStep& step : plan.ledger.alone().steps()) {
      const StepCost cost(plan.ledger.alone(), plan.prices, step);
      const double least = cost.Cheapest(rent).cost;
      const double price = std::min(plan.CostOf(step), cost.Ceiling());
      const double too_dear = cost.TooDearFrom(price);
      for (int sample = 0; sample < 200; ++sample) {
        const double start = step.head + 1.2 * horizon * plan.random.Unit();
        const double own = cost.At(start) + plan.noise();
        ASSERT_GE(own + cost.Rent(rent, start), least) << seed;
        ASSERT_GE(own, start < too_dear ? cost.Floor() : price) << seed;
      }
    }
  }
}

// Each step is priced a little over its cost in the plan, at which the bound is nearly tight.
TEST(PoolPaths, NeverPassTheCostsOfAPlanOnAnySafeGrid) {
  int tight = 0;
  for (int seed = 0; seed < SweepLength(2000); ++seed) {
    PricedPlan plan(seed);
    for (const Pool& pool : plan.ledger.pools()) {
      double cost = 0;
      for (const LeastStep& step : pool.steps) {
        cost += plan.CostOf(step);
        plan.prices.of_step[step.index] = plan.CostOf(step) + plan.random.Unit();
      }
      PoolPaths paths(plan.ledger.alone(), pool, plan.prices.horizon, plan.ledger.units().time);
      int64_t work = 0;
      PoolPaths::Readiness readiness = PoolPaths::Readiness::kNotYet;
      while (readiness == PoolPaths::Readiness::kNotYet) readiness = paths.Prepare(work);
      if (readiness == PoolPaths::Readiness::kTooLarge) continue;
      paths.UseGrid(2 << seed % 6);
      while (!paths.Solve(plan.prices, work + 500, work)) continue;
      ASSERT_LE(paths.bound(), cost + plan.noise()) << seed;
      tight += paths.bound() > cost - 0.5;
    }
  }
  EXPECT_GT(tight, FewestHits(200));
}

TEST(DelayRelaxation, NeverPassesBruteForceWhicheverPoolsAreFluid) {
  int close = 0;
  for (int seed = 0; seed < SweepLength(1500); ++seed) {
    Random random(seed);
    const Problem problem = WithDelayCostOnly(TinyProblem(seed), random);
    const Instance instance = Instance::From(problem);
    const CostLedger ledger(instance);
    const Plan plan = AnyPlan(instance, seed);
    std::vector<Guide> guides = GuidesFrom(ledger, plan, EarliestTiming(instance, plan));
    if (guides.empty()) continue;
    for (auto&& is_fluid : guides[0].is_fluid) is_fluid = random.Chance(0.5);
    DelayRelaxation relaxation(ledger, guides[0], 1e-3);
    int64_t work = 0;
    while (work < 2'000'000 && !relaxation.done()) relaxation.Climb(work + 3'000, work);

    const double cost = LeastCost(problem);
    const double delay_cost = cost - ledger.alone().totals().cost;
    ASSERT_LE(relaxation.bound(), delay_cost + NoiseIn(instance, cost)) << seed;
    close += delay_cost > 0.01 && relaxation.bound() > 0.9 * delay_cost;
  }
  EXPECT_GT(close, FewestHits(100));
}

}  // namespace
}  // namespace fabsched
