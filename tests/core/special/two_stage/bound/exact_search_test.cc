#include "core/special/two_stage/bound/exact/exact_search.h"

#include <optional>

#include "absl/strings/str_cat.h"
#include "core/special/plain_timing.h"
#include "gtest/gtest.h"
#include "tests/core/special/plain_plans.h"
#include "tests/core/special/two_stage/bound/tiny_cases.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/sweep.h"

namespace fabsched::special::two_stage {
namespace {

constexpr int64_t kMillisecond = 1'000'000;

// Returns the proved optimum, or 0 if the steps were too few.
double ProveOptimum(const Problem& problem, int steps) {
  const PlainInstance instance = PlainOf(problem);
  EXPECT_TRUE(ExactSearch::CanPay(instance));
  ExactSearch search(instance);
  search.Observe(Makespan(instance, PoorPlan(instance)));
  while (!search.done() && steps-- > 0) search.Step(kMillisecond);
  if (const std::optional<LinePlan> plan = search.TakePlan()) {
    EXPECT_TRUE(IsFeasiblePlan(problem, *plan));
  }
  return search.lower_bound();
}

TEST(ExactSearchTest, FindsAndProvesTheOptimumOneNodeAtATime) {
  ForTinyCases(2000, [](const TinyCase& tiny) {
    ASSERT_TRUE(ExactSearch::CanPay(tiny.instance));
    ExactSearch search(tiny.instance);
    LinePlan best = PoorPlan(tiny.instance);
    search.Observe(Makespan(tiny.instance, best));
    while (!search.done()) {
      ASSERT_EQ(search.lower_bound(), 0);
      search.Step(1);
      const std::optional<LinePlan> plan = search.TakePlan();
      if (!plan) continue;
      ASSERT_LT(Makespan(tiny.instance, *plan), Makespan(tiny.instance, best));
      best = *plan;
    }
    EXPECT_TRUE(IsFeasiblePlan(tiny.problem, best));
    EXPECT_EQ(search.lower_bound(), Makespan(tiny.instance, best));
    EXPECT_NEAR(search.lower_bound(), tiny.optimum, 6e-10 * tiny.optimum);
  });
}

TEST(ExactSearchTest, ProvesEightJobsFromAPoorPlan) {
  for (int seed = 0; seed < SweepLength(40); ++seed) {
    EXPECT_GT(ProveOptimum(RandomProblem(seed, 8), 500), 0) << "seed " << seed;
    EXPECT_GT(ProveOptimum(PaperProblem(seed, 8, 2, 3), 500), 0) << "seed " << seed;
  }
}

TEST(ExactSearchTest, ProvesSixJobsOnAThousandMachinesOfWhichNoneBeatsAnother) {
  Problem problem = PaperProblem(1, 6, 0, 0);
  for (Stage& stage : problem.stages) {
    for (int i = 0; i < 1000; ++i) {
      stage.machines.push_back(
          {absl::StrCat(&stage - problem.stages.data(), "-", i), 0.05 * i, 999 - i});
    }
  }
  EXPECT_GT(ProveOptimum(problem, 500), 0);
}

TEST(ExactSearchTest, ProvesManyIdenticalJobs) {
  Problem problem = {.stages = {{.capacity = 6, .machine_count = 2}}};
  for (int job = 0; job < 40; ++job) {
    problem.jobs.push_back(
        {.id = absl::StrCat(job), .stage_times = {2}, .size = 1, .deterioration_rate = 1});
  }
  // Seven batches, so one machine takes four.
  EXPECT_DOUBLE_EQ(ProveOptimum(problem, 500), 2 * (1 + 2 + 3 + 4));
}

TEST(ExactSearchTest, DropsItsPlanOnSeeingOneAsShort) {
  const PlainInstance instance = PlainOf(PaperProblem(1, 4, 2, 2));
  ExactSearch search(instance);
  search.Observe(Makespan(instance, PoorPlan(instance)));
  while (!search.done()) search.Step(kMillisecond);
  search.Observe(search.lower_bound());
  EXPECT_FALSE(search.TakePlan());
}

TEST(ExactSearchTest, IsNotTriedOnManyUnlikeJobs) {
  EXPECT_FALSE(ExactSearch::CanPay(PlainOf(PaperProblem(1, 30, 2, 2))));
}

}  // namespace
}  // namespace fabsched::special::two_stage
