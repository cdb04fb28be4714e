#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "core/model/random.h"
#include "core/special/plain_timing.h"
#include "core/special/two_stage/bound/columns/column_generation.h"
#include "core/special/two_stage/bound/instant/makespan_bound.h"
#include "core/special/two_stage/bound/pooled/first_prices.h"
#include "core/special/two_stage/bound/timed/refinement.h"
#include "core/special/two_stage/bound/timed/time_indexed_relaxation.h"
#include "core/special/two_stage/construct/batch_and_dispatch.h"
#include "gtest/gtest.h"
#include "tests/core/special/plain_plans.h"
#include "tests/core/special/two_stage/bound/tiny_cases.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched::special::two_stage {
namespace {

// The program of a random problem, on a random grid, with arbitrary prices.
struct PricedGrid {
  PricedGrid(int seed, int jobs)
      : random(seed),
        instance(PlainOf(RandomProblem(seed, jobs))),
        types(JobTypes::From(instance)),
        plan(BatchAndDispatch(instance)),
        makespan(Makespan(instance, plan)),
        relaxation(instance, types, makespan * (0.6 + 0.4 * random.Unit()), plan,
                   1 + random.Below(12)),
        prices(relaxation.rows().size()) {
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      for (const auto& level : relaxation.levels(stage)) {
        prices[level.end_row] = random.Unit();
        double value = 0;
        for (int point = relaxation.cells(); point >= 0; --point) {
          prices[level.first_row + point] = value += random.Unit() * random.Unit();
        }
      }
    }
    relaxation.Repair(prices);
  }

  double Cost(const Column& column) const { return CostOf(relaxation.EntriesOf(column), prices); }

  // By how much a placement starts too early or ends too late, at the worst.
  double Breach(const Column& column) const {
    const Shape shape = relaxation.ShapeOf(column.types);
    double breach = 0;
    double ready = shape.profile.release;
    for (int stage = relaxation.HasTwoStages(shape.steepest) ? 0 : instance.last_stage();
         stage < instance.stage_count; ++stage) {
      const auto& level = relaxation.levels(stage)[column.placement.slot[stage]];
      const double start = column.placement.start[stage];
      breach = std::max({breach, ready - start, level.earliest - start});
      ready = start + Duration(shape.profile, stage, level.position);
    }
    return std::max(breach, ready - makespan);
  }

  // Half of them pass from stage to stage without a wait.
  Column Anywhere(const TypeList& batch) {
    Column column = {batch};
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      column.placement.slot[stage] =
          random.Below(static_cast<int>(relaxation.levels(stage).size()));
      column.placement.start[stage] = makespan * random.Unit();
    }
    if (instance.stage_count == 2 && random.Chance(0.5)) {
      const int position = relaxation.levels(0)[column.placement.slot[0]].position;
      column.placement.start[1] =
          column.placement.start[0] + Duration(relaxation.ShapeOf(batch).profile, 0, position);
    }
    return column;
  }

  Random random;
  PlainInstance instance;
  JobTypes types;
  LinePlan plan;
  double makespan;
  TimeIndexedRelaxation relaxation;
  Prices prices;
};

TEST(TimeIndexedRelaxationTest, AdmitsPlansAtAnyPrices) {
  for (int seed = 0; seed < SweepLength(300); ++seed) {
    SCOPED_TRACE(seed);
    const PricedGrid grid(seed, 5 + seed / 5);
    const Relaxation& relaxation = grid.relaxation;
    double slack = -CostOf(relaxation.MakespanEntries(), grid.prices) * grid.makespan /
                   relaxation.known_bound();
    for (size_t row = 0; row < grid.prices.size(); ++row)
      slack += grid.prices[row] * relaxation.rows()[row].limit;
    for (const Column& column : relaxation.ColumnsOf(grid.plan)) {
      ASSERT_LE(grid.Breach(column), 1e-9);
      slack -= grid.Cost(column);
    }
    ASSERT_GE(slack, -1e-9);
    for (const auto& [entries, most] : relaxation.IdleColumns())
      ASSERT_GE(CostOf(entries, grid.prices), -1e-12);
  }
}

void ExpectCheapest(PricedGrid& grid, const TypeList& batch) {
  const auto costs = grid.relaxation.CostsAt(grid.prices, grid.makespan * (1 + 1e-12));
  const Shape shape = grid.relaxation.ShapeOf(batch);
  const auto [cost, placement] = costs->Cheapest(shape, kNever);
  ASSERT_NEAR(grid.Cost({batch, placement}), cost, 1e-9);
  ASSERT_LE(grid.Breach({batch, placement}), 1e-9);
  ASSERT_NEAR(costs->Cheapest(shape, cost + 1e-6).cost, cost, 1e-9);
  for (int trial = 0; trial < 1000; ++trial) {
    const Column column = grid.Anywhere(batch);
    if (grid.Breach(column) > 0) continue;
    ASSERT_GE(grid.Cost(column), cost - 1e-9);
  }
}

TEST(StartCostsTest, FindsAPlacementThatNoOtherBeatsWhateverTheCutoff) {
  for (int seed = 0; seed < SweepLength(200) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    PricedGrid grid(seed, 10);
    for (const JobList& batch : grid.plan.batches) ExpectCheapest(grid, grid.types.TypesOf(batch));
  }
}

struct Refined {
  double pooled_bound;
  double bound;
};

Refined Refine(const PlainInstance& instance, const LinePlan& plan, double known_bound, int steps) {
  constexpr int64_t kWork = 100'000;
  const JobTypes types = JobTypes::From(instance);
  auto relaxation = std::make_unique<PooledRelaxation>(instance, types, known_bound,
                                                       static_cast<int>(plan.batches.size()));
  const Prices prices = FirstPrices(*relaxation);
  ColumnGeneration pooled(std::move(relaxation), prices, plan);
  while (!pooled.solution()) pooled.Step(kWork);
  Refined refined = {pooled.lower_bound(), std::max(known_bound, pooled.lower_bound())};
  Refinement refinement;
  for (int step = 0; step < steps && !refinement.done(); ++step) {
    refinement.Step(kWork, pooled, plan, refined.bound);
    refined.bound = std::max(refined.bound, refinement.lower_bound());
  }
  return refined;
}

// The bound is capped at the end of the plan, so only one that is not optimal can show a fault.
TEST(RefinementTest, IsNeverAboveTheOptimum) {
  int raised = 0;
  ForTinyCases(150, [&](const TinyCase& tiny) {
    const double known_bound = InstantBound(tiny.instance);
    if (known_bound == 0) return;
    for (const LinePlan& plan : {BatchAndDispatch(tiny.instance), PoorPlan(tiny.instance)}) {
      if (Makespan(tiny.instance, plan) <= tiny.optimum * (1 + 1e-6)) continue;
      const Refined refined = Refine(tiny.instance, plan, known_bound, 150);
      ASSERT_LE(refined.bound, tiny.optimum * (1 + 1e-11));
      if (refined.bound > 1.001 * std::max(known_bound, refined.pooled_bound)) ++raised;
    }
  });
  EXPECT_GT(raised, 3);
}

TEST(RefinementTest, OutdoesThePooledProgramOnBalancedStagesWithSteepWear) {
  Problem problem = PaperProblem(1, 25, 2, 2);
  for (Job& job : problem.jobs) job.deterioration_rate *= 3;
  const PlainInstance instance = PlainOf(problem);
  const Refined refined =
      Refine(instance, BatchAndDispatch(instance), InstantBound(instance), 4000);
  EXPECT_GT(refined.bound, 1.02 * refined.pooled_bound);
}

}  // namespace
}  // namespace fabsched::special::two_stage
