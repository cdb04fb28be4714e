#include "core/special/generations/budget.h"

#include <vector>

#include "gtest/gtest.h"

namespace fabsched::special::two_stage {
namespace {

Pace PaceOf(int batches) { return {.longest_sweeps = 1.25 * batches * batches * batches}; }

std::vector<Allotment> SpendAll(const SolveOptions& options, int job_count, absl::Duration step) {
  Budget budget(options, job_count, PaceOf(job_count / 3));
  std::vector<Allotment> generations;
  int64_t spent = 0;
  while (const auto next = budget.Next(spent, step * generations.size())) {
    generations.push_back(*next);
    spent += next->moves;
  }
  EXPECT_EQ(spent + budget.ForTies(spent, {}).moves, options.work_limit);
  return generations;
}

TEST(BudgetTest, SpendsAWorkLimitExactlyWhateverTheClockSays) {
  for (const int64_t limit : {1LL, 7LL, 1000LL, 123'456'789LL, 10'000'000'000LL}) {
    const SolveOptions options{.time_limit = absl::Seconds(1), .threads = 3, .work_limit = limit};
    const std::vector<Allotment> quick = SpendAll(options, 100, absl::ZeroDuration());
    const std::vector<Allotment> slow = SpendAll(options, 100, absl::Seconds(5));
    ASSERT_EQ(quick.size(), slow.size());
    for (size_t at = 0; at < quick.size(); ++at) {
      EXPECT_EQ(quick[at].moves, slow[at].moves);
      EXPECT_GE(quick[at].children, 3);
      EXPECT_FALSE(quick[at].deadline);
    }
  }
}

TEST(BudgetTest, GoesFromManyShortChildrenToFewLongOnes) {
  const std::vector<Allotment> generations =
      SpendAll({.threads = 2, .work_limit = 600'000'000}, 300, absl::ZeroDuration());
  EXPECT_GT(generations[1].children, generations.back().children);
  EXPECT_LT(generations[1].sweeps * 100, generations.back().sweeps);
}

TEST(BudgetTest, GivesFewBatchesMoreChildrenRatherThanLongerOnes) {
  const auto last_generation = [](int64_t work) {
    return SpendAll({.threads = 2, .work_limit = work}, 30, absl::ZeroDuration()).back();
  };
  const Allotment shorter = last_generation(20'000'000);
  const Allotment longer = last_generation(200'000'000);
  EXPECT_GT(longer.children, 2 * shorter.children);
  EXPECT_LT(longer.sweeps, 1.5 * shorter.sweeps);
}

TEST(BudgetTest, KeepsMoreMembersForSmallerProblemsUnlessTold) {
  SolveOptions options{.work_limit = 200'000'000};
  const auto population = [&](int jobs) {
    return Budget(options, jobs, PaceOf(jobs / 3)).Next(0, {})->population;
  };
  EXPECT_GT(population(30), population(3000));
  options.eda_de.population_size = 50;
  EXPECT_EQ(population(3000), 50);
  EXPECT_EQ(population(20'000), 10);  // For the sake of memory.
}

TEST(BudgetTest, PlansByTheMeasuredSpeedAndWithinTheTimeLimit) {
  const SolveOptions options{.time_limit = absl::Seconds(10)};
  const Allotment fast = *Budget(options, 100, PaceOf(33)).Next(1'000'000, absl::Seconds(0.1));
  const Allotment slow = *Budget(options, 100, PaceOf(33)).Next(1'000'000, absl::Seconds(5));
  EXPECT_NEAR(fast.total_moves, 0.98 * 1e8, 2);
  EXPECT_NEAR(slow.total_moves, 0.98 * 2e6, 2);
  EXPECT_LT(*fast.deadline, absl::Seconds(1));
  EXPECT_LE(*slow.deadline, absl::Seconds(10));
}

}  // namespace
}  // namespace fabsched::special::two_stage
