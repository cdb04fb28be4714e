#include "core/special/two_stage/bound/columns/column_generation.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "core/model/random.h"
#include "core/special/plain_timing.h"
#include "core/special/two_stage/bound/instant/makespan_bound.h"
#include "core/special/two_stage/bound/pooled/first_prices.h"
#include "core/special/two_stage/bound/pooled/slot_costs.h"
#include "core/special/two_stage/construct/batch_and_dispatch.h"
#include "gtest/gtest.h"
#include "tests/core/special/plain_plans.h"
#include "tests/core/special/two_stage/bound/tiny_cases.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched::special::two_stage {
namespace {

constexpr double kNoHorizon = std::numeric_limits<double>::infinity();

// The rows that a plan's own columns break, at its own makespan.
std::vector<int> RowsBrokenBy(const LinePlan& plan, const PlainInstance& instance,
                              double known_bound) {
  const JobTypes types = JobTypes::From(instance);
  const PooledRelaxation relaxation(instance, types, known_bound,
                                    static_cast<int>(plan.batches.size()));
  std::vector<double> sums(relaxation.rows().size());
  const auto add = [&](const Entries& entries, double value) {
    for (const Entry& entry : entries) sums[entry.row] += entry.value * value;
  };
  add(relaxation.MakespanEntries(), Makespan(instance, plan) / known_bound * (1 + 1e-12));
  for (const Column& column : relaxation.ColumnsOf(plan)) add(relaxation.EntriesOf(column), 1);
  for (const auto& [entries, count] : relaxation.IdleColumns()) {
    add(entries, count - sums[entries[0].row]);
  }
  std::vector<int> broken;
  for (int row = 0; row < std::ssize(sums); ++row) {
    const auto [limit, is_equation] = relaxation.rows()[row];
    if (is_equation ? sums[row] != limit : sums[row] > limit) broken.push_back(row);
  }
  return broken;
}

TEST(PooledRelaxationTest, AdmitsOptimalPlansOfTinyProblems) {
  ForTinyCases(1000, [](const TinyCase& tiny) {
    if (tiny.optimum == 0) return;
    EXPECT_EQ(RowsBrokenBy(OptimalPlan(tiny.instance), tiny.instance, tiny.optimum),
              std::vector<int>());
  });
}

TEST(PooledRelaxationTest, AdmitsPlansOfLargerProblems) {
  for (int seed = 0; seed < SweepLength(200); ++seed) {
    const PlainInstance instance = PlainOf(RandomProblem(seed, 10 + seed));
    for (const LinePlan& plan : {BatchAndDispatch(instance), PoorPlan(instance)}) {
      ASSERT_EQ(RowsBrokenBy(plan, instance, InstantBound(instance)), std::vector<int>())
          << "seed " << seed;
    }
  }
}

// A relaxation of a small problem with arbitrary prices, and all its columns.
class PricedRelaxation {
 public:
  explicit PricedRelaxation(int seed)
      : instance_(PlainOf(RandomProblem(seed, 8))),
        types_(JobTypes::From(instance_)),
        relaxation_(instance_, types_, InstantBound(instance_) + 1, 6) {
    Random random(seed);
    for (const Row& row : relaxation_.rows()) {
      prices_.push_back(row.is_equation ? random.Unit() - 0.5 : std::max(0.0, random.Unit() - 0.3));
    }
    for (int type = 0; type < relaxation_.types().size(); ++type) prices_[type] *= 3;
  }

  const PooledRelaxation& relaxation() const { return relaxation_; }
  const Prices& prices() const { return prices_; }

  std::set<TypeList> AllBatches() const {
    std::set<TypeList> batches;
    for (const JobList& batch : instance_.started_batches) {
      batches.insert(relaxation_.types().TypesOf(batch));
    }
    for (unsigned set = 1; set < 1U << instance_.free_jobs.size(); ++set) {
      JobList jobs;
      std::set<int> families;
      int size = 0;
      for (size_t i = 0; i < instance_.free_jobs.size(); ++i) {
        if ((set >> i & 1) == 0) continue;
        jobs.push_back(instance_.free_jobs[i]);
        families.insert(instance_.jobs[jobs.back()].family);
        size += instance_.jobs[jobs.back()].size;
      }
      if (families.size() > 1 || size > instance_.capacity) continue;
      batches.insert(relaxation_.types().TypesOf(jobs));
    }
    return batches;
  }

  double LeastCost(const TypeList& batch, const Prices& prices) const {
    const bool has_two = relaxation_.HasTwoStages(batch[0]);
    const int last = relaxation_.last_stage();
    double least = std::numeric_limits<double>::infinity();
    for (int way = 0; way < (has_two ? 2 * std::ssize(relaxation_.stage(0).pool_of) : 1); ++way) {
      for (int slot = 0; slot < std::ssize(relaxation_.stage(last).pool_of); ++slot) {
        Placement placement = {{way / 2, 0}, way % 2 == 1};
        placement.slot[last] = slot;
        least = std::min(least, CostOf(relaxation_.EntriesOf({batch, placement}), prices));
      }
    }
    return least;
  }

 private:
  PlainInstance instance_;
  JobTypes types_;
  PooledRelaxation relaxation_;
  Prices prices_;
};

TEST(SlotCostsTest, FindsTheCheapestOfAllPlacements) {
  for (int seed = 0; seed < SweepLength(150); ++seed) {
    const PricedRelaxation priced(seed);
    const PooledRelaxation& relaxation = priced.relaxation();
    SlotCosts costs(relaxation, priced.prices(), kNoHorizon);
    for (const TypeList& batch : priced.AllBatches()) {
      const PlacementCosts::Choice choice = costs.Cheapest(relaxation.ShapeOf(batch), kNever);
      double worth =
          priced.prices()[relaxation.family_row(relaxation.types().types[batch[0]].family)];
      for (const int type : batch) worth += priced.prices()[type];
      const double least = priced.LeastCost(batch, priced.prices());
      ASSERT_NEAR(choice.cost - worth, least, 1e-9) << "seed " << seed;
      ASSERT_NEAR(CostOf(relaxation.EntriesOf({batch, choice.placement}), priced.prices()), least,
                  1e-9);
    }
  }
}

TEST(PricerTest, LowersPricesJustEnoughThatNoBatchGains) {
  int lowered = 0;
  for (int seed = 0; seed < SweepLength(300); ++seed) {
    SCOPED_TRACE(seed);
    const PricedRelaxation priced(seed);
    const std::vector<int> counts = priced.relaxation().types().Counts();
    Pricer pricer(priced.relaxation(), priced.prices(), counts, kNoHorizon);
    while (!pricer.done()) pricer.Step(1);

    const std::set<TypeList> batches = priced.AllBatches();
    for (const TypeList& batch : batches)
      ASSERT_GE(priced.LeastCost(batch, pricer.prices()), -1e-9);
    for (const auto& [batch, placement] : pricer.columns()) {
      ++lowered;
      ASSERT_TRUE(batches.contains(batch));
      ASSERT_LT(priced.LeastCost(batch, priced.prices()), 0);
      if (std::ranges::adjacent_find(batch) != batch.end()) continue;
      ASSERT_NEAR(priced.LeastCost(batch, pricer.prices()), 0, 1e-9);
    }
  }
  EXPECT_GT(lowered, FewestHits(300));
}

TEST(NeighbourSearchTest, FindsOnlyRealBatchesThatGainAndSomeNewOnes) {
  int new_batches = 0;
  for (int seed = 0; seed < SweepLength(100); ++seed) {
    const PricedRelaxation priced(seed);
    const std::set<TypeList> batches = priced.AllBatches();
    Random random(seed);
    NeighbourSearch search(priced.relaxation(), priced.prices(), kNoHorizon, random);
    for (const TypeList& batch : batches) {
      const std::optional<Column> column = search.Improve(batch, true);
      const double cost =
          column ? CostOf(priced.relaxation().EntriesOf(*column), priced.prices()) : 0;
      ASSERT_LE(cost, priced.LeastCost(batch, priced.prices()) + 2e-6) << "seed " << seed;
      if (!column) continue;
      ASSERT_LT(cost, 0);
      ASSERT_TRUE(batches.contains(column->types)) << "seed " << seed;
      if (column->types != batch) ++new_batches;
    }
  }
  EXPECT_GT(new_batches, FewestHits(100));
}

void ExpectValidAfterEveryStep(const TinyCase& tiny, const LinePlan& plan, double known_bound) {
  const JobTypes types = JobTypes::From(tiny.instance);
  auto relaxation = std::make_unique<PooledRelaxation>(tiny.instance, types, known_bound,
                                                       static_cast<int>(plan.batches.size()));
  const Prices prices = FirstPrices(*relaxation);
  ColumnGeneration generation(std::move(relaxation), prices, plan);
  double previous = 0;
  while (!generation.done()) {
    generation.Step(1);
    ASSERT_GE(generation.lower_bound(), previous);
    previous = generation.lower_bound();
    ASSERT_LE(previous, tiny.optimum * (1 + 1e-11));
  }
}

TEST(ColumnGenerationTest, IsNeverAboveTheOptimumFromAPoorPlan) {
  ForTinyCases(1000, [](const TinyCase& tiny) {
    const double known_bound = InstantBound(tiny.instance);
    if (known_bound > 0) ExpectValidAfterEveryStep(tiny, PoorPlan(tiny.instance), known_bound);
  });
}

// The horizon and the known bound then leave no slack that could hide a fault.
TEST(ColumnGenerationTest, IsNeverAboveTheOptimumFromAnOptimalPlan) {
  ForTinyCases(1000, [](const TinyCase& tiny) {
    if (tiny.optimum > 0) ExpectValidAfterEveryStep(tiny, OptimalPlan(tiny.instance), tiny.optimum);
  });
}

}  // namespace
}  // namespace fabsched::special::two_stage
