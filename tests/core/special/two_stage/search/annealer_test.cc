#include "core/special/two_stage/search/annealer.h"

#include "core/special/plain_timing.h"
#include "core/special/two_stage/search/fluid_annealer.h"
#include "core/special/two_stage/search/steered_annealer.h"
#include "gtest/gtest.h"
#include "tests/core/special/two_stage/search/search_case.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched::special::two_stage {
namespace {

int64_t RunToItsEnd(Anneal& anneal) {
  int64_t moves = 0;
  while (!anneal.done()) moves += anneal.Continue();
  return moves;
}

TEST(AnnealerTest, MakesExactlyItsMovesAndKeepsAFeasibleBest) {
  for (int seed = 0; seed < SweepLength(100); ++seed) {
    SCOPED_TRACE(seed);
    const SearchCase test(RandomProblem(seed, 1 + seed % 40));
    Annealer annealer(test.space, test.likeness.table(), test.first, {0.1, 0.01, 3001}, 0, seed);
    EXPECT_EQ(RunToItsEnd(annealer), 3001);
    ASSERT_TRUE(test.Accepts(annealer.best()));
    const double makespan = Makespan(test.instance, annealer.best());
    EXPECT_NEAR(annealer.best_makespan(), makespan, 1e-12 * makespan);
  }
}

TEST(AnnealerTest, CoolsWithinOneSliceWhenHurriedToItsEnd) {
  const SearchCase test(PaperProblem(1, 60, 2, 2));
  Annealer annealer(test.space, test.likeness.table(), test.first, {0.1, 0.01, 1'000'000'000}, 0,
                    1);
  annealer.Continue(0.5);
  EXPECT_NEAR(annealer.progress(), 0.5, 1e-3);
  annealer.Continue(1);
  EXPECT_TRUE(annealer.done());
}

TEST(AnnealerTest, ShortensBatchesOfHundredsOfJobs) {
  Problem problem = PaperProblem(1, 2000, 2, 2);
  for (Stage& stage : problem.stages) stage.capacity = 500;
  const SearchCase test(std::move(problem));
  Annealer annealer(test.space, test.likeness.table(), test.first, {0.01, 0.001, 200'000}, 0, 1);
  RunToItsEnd(annealer);
  EXPECT_TRUE(test.Accepts(annealer.best()));
  EXPECT_LT(annealer.best_makespan(), 0.9 * test.space.horizon());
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
    TypeParam rough(test.space, test.likeness.table(), test.first, {0.05, 0.002, 3001}, seed);
    EXPECT_EQ(RunToItsEnd(rough), 3001);
    ASSERT_TRUE(test.Accepts(rough.Result()));
  }
}

TYPED_TEST(RoughAnnealTest, ShortensALongScheduleWithoutTimingItsMoves) {
  const SearchCase test(PaperProblem(1, 600, 6, 6));
  TypeParam rough(test.space, test.likeness.table(), test.first, {0.03, 0.002, 400'000}, 1);
  RunToItsEnd(rough);
  EXPECT_LT(Makespan(test.instance, rough.Result()), 0.92 * test.space.horizon());
}

TYPED_TEST(RoughAnnealTest, CopesWithTimesAtTheEndsOfTheirRange) {
  for (const double time : {0.0, 1e-300, 1e200}) {
    SCOPED_TRACE(time);
    Problem problem = PaperProblem(1, 60, 2, 3);
    for (Job& job : problem.jobs) job.stage_times = {time, time};
    problem.jobs[0].release_time = 1e9;
    const SearchCase test(std::move(problem));
    TypeParam rough(test.space, test.likeness.table(), test.first, {0.05, 0.002, 3001}, 1);
    RunToItsEnd(rough);
    EXPECT_TRUE(test.Accepts(rough.Result()));
  }
}

}  // namespace
}  // namespace fabsched::special::two_stage
