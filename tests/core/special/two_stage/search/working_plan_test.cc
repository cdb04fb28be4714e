#include "core/special/two_stage/search/working_plan.h"

#include <array>
#include <cmath>

#include "core/special/plain_timing.h"
#include "core/special/two_stage/search/exchanges.h"
#include "core/special/two_stage/search/repartition.h"
#include "core/special/two_stage/search/sequence_moves.h"
#include "gtest/gtest.h"
#include "tests/core/special/two_stage/search/search_case.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched::special::two_stage {
namespace {

LinePlan CopyOf(const WorkingPlan& working) {
  LinePlan plan = BlankPlan(working.space().instance());
  working.CopyTo(plan);
  return plan;
}

// Against the model's own timing, and against a timetable built from nothing.
void ExpectSameAsFullEvaluation(const SearchCase& test, const WorkingPlan& working) {
  const LinePlan plan = CopyOf(working);
  ASSERT_TRUE(test.Accepts(plan));
  const double makespan = Makespan(test.instance, plan);
  ASSERT_NEAR(working.makespan(), makespan, 1e-12 * makespan);
  const Timetable fresh(test.space, plan);
  ASSERT_EQ(working.energy_function().Evaluate(fresh).energy, working.energy());
  ASSERT_EQ(working.energy_function().Evaluate(working.timetable()).energy, working.energy());
}

bool RepartitionOnce(WorkingPlan& plan, Proposal proposal) {
  return Repartition().Try(plan, proposal);
}

TEST(WorkingPlanTest, EveryTimedMoveMadeOrUndoneEqualsAFullEvaluation) {
  constexpr std::array kMoves = {SwapOperations, MoveBatch,    SwapRuns,
                                 SplitBatch,     MergeBatches, RepartitionOnce};
  std::array<int, kMoves.size()> made = {};
  for (int seed = 0; seed < SweepLength(150); ++seed) {
    SCOPED_TRACE(seed);
    const SearchCase test(RandomProblem(seed, 4 + seed % 20));
    if (test.instance.free_jobs.empty()) continue;
    WorkingPlan working(test.space, test.first);
    ProposalSource proposals(test.instance.free_jobs, test.likeness.table(), seed);
    proposals.set_temperature(0.3F);
    for (int step = 0; step < 100; ++step) {
      const size_t kind = step % kMoves.size();
      if (kMoves[kind] == SwapOperations && test.instance.stage_count == 1) continue;
      working.Reblend(step / 100.0, Lanes{});
      const LinePlan before = CopyOf(working);
      const bool changed = kMoves[kind](working, proposals.Next());
      made[kind] += static_cast<int>(changed);
      ASSERT_TRUE(changed || CopyOf(working) == before);
      ASSERT_NO_FATAL_FAILURE(ExpectSameAsFullEvaluation(test, working));
    }
  }
  for (const int count : made) EXPECT_GT(count, FewestHits(100));
}

// Calls `visit(test, working, going, coming)` for exchanges of every shape on many problems.
template <typename Visitor>
void ForManyExchanges(Visitor visit) {
  for (int seed = 0; seed < SweepLength(100) && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const SearchCase test(RandomProblem(seed, 6 + seed % 25));
    if (test.instance.free_jobs.empty()) continue;
    WorkingPlan working(test.space, test.first);
    ProposalSource proposals(test.instance.free_jobs, test.likeness.table(), seed);
    ExchangeBlock block(test.space.most_batches());
    for (int round = 0; round < 20; ++round) {
      working.Reblend(round / 20.0, Lanes{});
      if (round % 4 == 0) {
        block.ListBatchExchanges(working.packing(), proposals, 8, [&](int, Dice&) {
          return working.packing().batch_of(proposals.Next().job);
        });
      } else {
        block.ListJobExchanges(working.packing(), proposals, 8);
      }
      block.TryEach(working.packing(), [&](Part going, Part coming, float) {
        return visit(test, working, going, coming);
      });
    }
  }
}

TEST(WorkingPlanTest, EveryExchangeMadeOrUndoneEqualsAFullEvaluation) {
  std::array<int, 2> outcomes = {};
  ForManyExchanges([&](const SearchCase& test, WorkingPlan& working, Part going, Part coming) {
    const bool made = working.TryExchange(going, coming, 0.05F);
    ++outcomes[static_cast<int>(made)];
    ExpectSameAsFullEvaluation(test, working);
    return made;
  });
  EXPECT_GT(outcomes[0], FewestHits(500));
  EXPECT_GT(outcomes[1], FewestHits(500));
}

// Else the annealer would refuse good moves unseen.
TEST(WorkingPlanTest, WithoutReleasesNoExchangeCostsLessThanItsPrice) {
  int priced_exactly = 0;
  ForManyExchanges([&](const SearchCase& test, WorkingPlan& working, Part going, Part coming) {
    const Packing& packing = working.packing();
    const MarginalCosts& costs = working.FreshCosts();
    const double price =
        Sum(costs.Change(packing.batch_of(going.job),
                         Max(packing.lanes_without(going), packing.lanes(coming))) +
            costs.Change(packing.batch_of(coming.job),
                         Max(packing.lanes_without(coming), packing.lanes(going)))) *
        test.space.time_unit();
    const double before = working.energy();
    EXPECT_TRUE(working.TryExchange(going, coming, INFINITY));
    const double cost = working.energy() - before;
    const double tolerance = 1e-3 * std::max(before, working.energy()) + 1e-9;
    EXPECT_TRUE(test.space.has_releases() || price <= cost + tolerance) << price << " > " << cost;
    priced_exactly += static_cast<int>(cost > 10 * tolerance && price > cost - tolerance);
    return true;
  });
  EXPECT_GT(priced_exactly, FewestHits(200));
}

TEST(LanesTest, Exp2IsCloseEverywhereAndExactAtZero) {
  EXPECT_EQ(Exp2(Lanes{})[0], 1.0F);
  for (int hundredths = 0; hundredths < 4000; ++hundredths) {
    const float exponent = static_cast<float>(hundredths) / 100;
    EXPECT_NEAR(Exp2(Lanes{} + exponent)[1] / std::exp2(exponent), 1, 2e-4) << exponent;
  }
  EXPECT_EQ(Exp2(Lanes{} + 1e9F)[2], 0x1p100F);
}

}  // namespace
}  // namespace fabsched::special::two_stage
