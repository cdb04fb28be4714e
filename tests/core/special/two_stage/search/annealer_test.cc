#include "core/special/two_stage/search/annealer.h"

#include "core/special/plain_timing.h"
#include "core/special/two_stage/search/fluid_annealer.h"
#include "core/special/two_stage/search/steered_annealer.h"
#include "gtest/gtest.h"
#include "tests/core/special/cooling.h"
#include "tests/core/special/two_stage/search/search_case.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched::special::two_stage {
namespace {

TEST(AnnealerTest, MakesExactlyItsMovesAndKeepsAFeasibleBest) {
  for (int seed = 0; seed < SweepLength(100); ++seed) {
    SCOPED_TRACE(seed);
    const SearchCase test(RandomProblem(seed, 1 + seed % 40));
    Annealer annealer(test.space, test.likeness.table(), test.first, {0.1, 0.01}, 0, seed);
    EXPECT_EQ(Cool(annealer, 3001), 3001);
    ASSERT_TRUE(test.Accepts(annealer.Result()));
    const double makespan = Makespan(test.instance, annealer.Result());
    EXPECT_NEAR(annealer.best_value(), makespan, 1e-12 * makespan);
  }
}

TEST(AnnealerTest, AForkGoesItsOwnWayAndLeavesTheOriginalAlone) {
  const SearchCase test(PaperProblem(1, 60, 2, 2));
  Annealer original(test.space, test.likeness.table(), test.first, {0.1, 0.01}, 0, 1);
  Annealer unforked(test.space, test.likeness.table(), test.first, {0.1, 0.01}, 0, 1);
  const std::unique_ptr<Anneal> fork = original.Fork(2);
  Cool(*fork, 20'000);
  Cool(original, 20'000);
  Cool(unforked, 20'000);
  EXPECT_EQ(original.Result(), unforked.Result());
  EXPECT_NE(fork->Result(), original.Result());
  EXPECT_TRUE(test.Accepts(fork->Result()));
}

TEST(AnnealerTest, ShortensBatchesOfHundredsOfJobs) {
  Problem problem = PaperProblem(1, 2000, 2, 2);
  for (Stage& stage : problem.stages) stage.capacity = 500;
  const SearchCase test(std::move(problem));
  Annealer annealer(test.space, test.likeness.table(), test.first, {0.01, 0.001}, 0, 1);
  Cool(annealer, 200'000);
  EXPECT_TRUE(test.Accepts(annealer.Result()));
  EXPECT_LT(annealer.best_value(), 0.9 * test.space.horizon());
}

template <typename Rough>
class RoughAnnealTest : public testing::Test {};

using RoughAnnealers = testing::Types<FluidAnnealer, SteeredAnnealer>;
TYPED_TEST_SUITE(RoughAnnealTest, RoughAnnealers);

TYPED_TEST(RoughAnnealTest, GivesAFeasiblePlanForTheWholeModel) {
  for (int seed = 0; seed < SweepLength(100); ++seed) {
    SCOPED_TRACE(seed);
    const SearchCase test(RandomProblem(seed, 10 + seed % 40));
    if (test.instance.free_jobs.empty()) continue;
    TypeParam rough(test.space, test.likeness.table(), test.first, {0.05, 0.002}, seed);
    EXPECT_EQ(Cool(rough, 3001), 3001);
    ASSERT_TRUE(test.Accepts(rough.Result()));
  }
}

TYPED_TEST(RoughAnnealTest, ShortensALongScheduleWithoutTimingItsMoves) {
  const SearchCase test(PaperProblem(1, 600, 6, 6));
  TypeParam rough(test.space, test.likeness.table(), test.first, {0.03, 0.002}, 1);
  Cool(rough, 400'000);
  EXPECT_LT(Makespan(test.instance, rough.Result()), 0.92 * test.space.horizon());
}

TYPED_TEST(RoughAnnealTest, CopesWithTimesAtTheEndsOfTheirRange) {
  for (const double time : {0.0, 1e-300, 1e200}) {
    SCOPED_TRACE(time);
    Problem problem = PaperProblem(1, 60, 2, 3);
    for (Job& job : problem.jobs) job.stage_times = {time, time};
    problem.jobs[0].release_time = 1e9;
    const SearchCase test(std::move(problem));
    TypeParam rough(test.space, test.likeness.table(), test.first, {0.05, 0.002}, 1);
    Cool(rough, 3001);
    EXPECT_TRUE(test.Accepts(rough.Result()));
  }
}

}  // namespace
}  // namespace fabsched::special::two_stage
