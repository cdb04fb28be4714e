#include "core/special/two_stage/bound/instant/makespan_bound.h"

#include <cmath>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/model/random.h"
#include "core/special/two_stage/bound/batch_counter.h"
#include "core/special/two_stage/bound/rounding.h"
#include "gtest/gtest.h"
#include "tests/core/special/plain_plans.h"
#include "tests/core/special/two_stage/bound/tiny_cases.h"

namespace fabsched::special::two_stage {
namespace {

Problem Shop(int capacity, const std::vector<int>& machine_counts) {
  Problem problem;
  for (const int count : machine_counts) {
    problem.stages.push_back({.capacity = capacity, .machine_count = count});
  }
  return problem;
}

Problem With(Problem problem, int count, Job job) {
  for (int i = 0; i < count; ++i) {
    job.id = absl::StrCat("J", problem.jobs.size());
    problem.jobs.push_back(job);
  }
  return problem;
}

double InstantBoundOf(const Problem& problem) { return InstantBound(PlainOf(problem)); }

TEST(InstantBoundTest, IsNeverAboveTheOptimum) {
  ForTinyCases(3000, [](const TinyCase& tiny) {
    const double bound = InstantBound(tiny.instance);
    EXPECT_GE(bound, 0);
    EXPECT_LE(bound, tiny.optimum);
  });
}

TEST(InstantBoundTest, IsZeroWithoutJobs) { EXPECT_EQ(InstantBoundOf(Shop(1, {2, 2})), 0); }

TEST(InstantBoundTest, KeepsLargeJobsApart) {
  EXPECT_EQ(InstantBoundOf(With(Shop(10, {1}), 100, {.stage_times = {3}, .size = 6})), 300);
  EXPECT_EQ(InstantBoundOf(With(Shop(100, {1}), 99, {.stage_times = {3}, .size = 26})), 99);
}

TEST(InstantBoundTest, KeepsFamiliesApart) {
  const Problem one = With(Shop(10, {1}), 1, {.stage_times = {3}, .size = 1, .family = "A"});
  EXPECT_EQ(InstantBoundOf(With(one, 1, {.stage_times = {4}, .size = 1, .family = "B"})), 7);
}

TEST(InstantBoundTest, SeesThatOneMachineTakesAnExtraBatch) {
  const Problem equal = With(Shop(1, {10}), 31, {.stage_times = {100}, .size = 1});
  EXPECT_EQ(InstantBoundOf(With(equal, 1, {.stage_times = {1}, .size = 1})), 400);
}

TEST(InstantBoundTest, PacksAFewBatchesExactly) {
  // Both the mean load and the three shortest batches allow 12.
  const Problem fives = With(Shop(1, {2}), 3, {.stage_times = {5}, .size = 1});
  EXPECT_EQ(InstantBoundOf(With(fives, 2, {.stage_times = {4}, .size = 1})), 13);
}

TEST(InstantBoundTest, CountsTheWorkReleasedLate) {
  const Problem early = With(Shop(1, {2}), 40, {.stage_times = {1}, .size = 1});
  EXPECT_EQ(InstantBoundOf(With(early, 40, {.stage_times = {1}, .size = 1, .release_time = 50})),
            70);
}

TEST(InstantBoundTest, CountsTheQueueBeforeTheSecondStage) {
  // The two machines can start at 1 and 2, and take 15 batches each.
  EXPECT_EQ(InstantBoundOf(With(Shop(1, {1, 2}), 30, {.stage_times = {1, 10}, .size = 1})), 152);
}

TEST(InstantBoundTest, GivesTheEarlyPositionsToTheSteepJobs) {
  const Problem flat = With(Shop(2, {1}), 20, {.stage_times = {1}, .size = 1});
  const Problem problem = With(flat, 20, {.stage_times = {1}, .size = 1, .deterioration_rate = 1});
  const double optimum = 55 + 10;
  EXPECT_LE(InstantBoundOf(problem), optimum);
  EXPECT_GE(InstantBoundOf(problem), 0.999 * optimum);
}

TEST(InstantBoundTest, IsCloseForTwentyThousandEqualJobsThatWear) {
  const Job job = {.stage_times = {2}, .size = 1, .deterioration_rate = 0.5};
  double optimum = 0;
  for (int position = 1; position <= 500; ++position) optimum += 2 * std::sqrt(position);
  const double bound = InstantBoundOf(With(Shop(4, {10}), 20'000, job));
  EXPECT_LE(bound, optimum);
  EXPECT_GE(bound, 0.97 * optimum);
}

TEST(BatchCounterTest, NeverCountsMoreBatchesThanAPackingHas) {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const int capacity = 1 + random.Below(trial % 2 == 0 ? 30 : 2'000'000'000);
    const int batches = 1 + random.Below(8);
    Problem problem = Shop(capacity, {1});
    for (int batch = 0; batch < batches; ++batch) {
      for (int room = capacity; room > 0; room -= problem.jobs.back().size) {
        problem.jobs.push_back({.stage_times = {1}, .size = 1 + random.Below(room)});
      }
    }
    const PlainInstance instance = PlainOf(problem);
    const SizeMeasures measures(instance);
    BatchCounter counter;
    int count = 0;
    for (const int job : instance.free_jobs) count += counter.Add(measures, job) ? 1 : 0;
    ASSERT_EQ(count, batches) << "trial " << trial;
  }
}

TEST(RoundingTest, RoundsUpOnlyToTimesThatCanOccur) {
  const auto safe = [](double time, double rate, double bound) {
    const Job job = {.stage_times = {time}, .size = 1, .deterioration_rate = rate};
    return Rounding(PlainOf(With(Shop(1, {1}), 2, job))).Safe(bound);
  };
  EXPECT_EQ(safe(5, 0, 11), 15);
  EXPECT_EQ(safe(5, 0, 10 + 1e-12), 10);
  EXPECT_NEAR(safe(0.03, 0, 0.07), 0.09, 1e-9);
  EXPECT_LT(safe(0.1, 0, 0.1 + 0.2), 0.3);
  EXPECT_LT(safe(5, 0.1, 11), 11);
  EXPECT_LT(safe(5.0001, 0, 11), 11);
  EXPECT_EQ(safe(5e-324, 0, 1e-323), 0);
}

}  // namespace
}  // namespace fabsched::special::two_stage
