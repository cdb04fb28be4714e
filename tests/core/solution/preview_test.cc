#include "core/solution/preview.h"

#include "absl/strings/str_cat.h"
#include "gtest/gtest.h"

namespace fabsched {
namespace {

constexpr int kQueued = 50;

// Lots of 10 minutes that queue for the first of two machines, and one of 30 on the second.
Problem LongQueue() {
  Problem problem = {.stages = {{.capacity = 1, .machine_count = 2}},
                     .objective = Objective{.flow_time = 1}};
  for (int job = 0; job <= kQueued; ++job) {
    problem.jobs.push_back(
        {.id = absl::StrCat("Q", job), .stage_times = {job < kQueued ? 10.0 : 30.0}, .size = 1});
  }
  return problem;
}

class PreviewTest : public testing::Test {
 protected:
  PreviewTest() {
    for (int step = 0; step <= kQueued; ++step)
      solution_.Append({.stage = 0, .machine = step < kQueued ? 0 : 1, .steps = {step}});
    preview_.Refresh(solution_, 1);
  }

  // Puts the step first on the machine.
  bool Settles(int step, int machine, double allowance) {
    solution_.PlaceAfter(solution_.BatchOf(step), solution_.Head(0, machine));
    return preview_.Settle(solution_, {.allowance = allowance});
  }

  const Problem problem_ = LongQueue();
  const Instance instance_ = Instance::From(problem_);
  Solution solution_{instance_};
  Preview preview_;
};

TEST_F(PreviewTest, ABatchPullsOnAllThatQueueBehindIt) {
  for (int step = 0; step < kQueued; ++step)
    EXPECT_DOUBLE_EQ(preview_.pull(step).cost, kQueued - step);
  EXPECT_DOUBLE_EQ(preview_.pull(kQueued).cost, 1);
}

TEST_F(PreviewTest, RefusesADelayOfTheWholeQueueWithoutTimingIt) {
  constexpr double kRise = 30 * kQueued;
  EXPECT_FALSE(Settles(kQueued, 0, kRise - 1));
  EXPECT_EQ(solution_.times(solution_.BatchOf(0)).start, 0);
  solution_.Undo();

  ASSERT_TRUE(Settles(kQueued, 0, kRise + 1));
  EXPECT_DOUBLE_EQ(solution_.rise().cost, kRise);
}

TEST_F(PreviewTest, LetsThroughAMoveThatPaysOnlyFarDownTheQueue) {
  constexpr double kRise = 10 - 10 * (kQueued - 1);
  ASSERT_TRUE(Settles(0, 1, kRise + 1));
  EXPECT_DOUBLE_EQ(solution_.rise().cost, kRise);
}

}  // namespace
}  // namespace fabsched
