#include <algorithm>
#include <limits>

#include "core/model/measures.h"
#include "core/model/to_schedule.h"
#include "core/solver.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/support/floor_brute_force.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"
#include "tests/support/validate.h"
#include "tests/support/worked_example.h"

namespace fabsched {
namespace {

TEST(EvaluateTest, IgnoresTheCallersTimesAndKeepsTheCallersOrder) {
  Schedule expected = WorkedSchedule();
  std::ranges::reverse(expected.batches[0].job_ids);
  std::ranges::reverse(expected.batches);
  Schedule given = expected;
  given.makespan = -1;
  for (Batch& batch : given.batches) {
    for (Operation& operation : batch.operations) {
      operation.start_time = operation.end_time = std::numeric_limits<double>::quiet_NaN();
    }
  }
  const Evaluation evaluation = Evaluate(WorkedProblem(), given).value();
  EXPECT_THAT(evaluation.violations, testing::IsEmpty());
  EXPECT_EQ(Describe(evaluation.schedule), Describe(expected));
  EXPECT_EQ(evaluation.schedule.makespan, 25);
}

TEST(EvaluateTest, MeasuresTheGapFromTheEarliestStart) {
  Problem problem = WorkedProblem();
  const Evaluation before = Evaluate(problem, WorkedSchedule()).value();
  EXPECT_GT(before.lower_bound, 0);
  EXPECT_DOUBLE_EQ(before.gap, (25 - before.lower_bound) / 25);

  for (Stage& stage : problem.stages) stage.machines[0].available_time += 1'000;
  const Evaluation after = Evaluate(problem, WorkedSchedule()).value();
  EXPECT_EQ(after.schedule.makespan, 1'025);
  EXPECT_DOUBLE_EQ(after.lower_bound, before.lower_bound + 1'000);
  EXPECT_EQ(after.gap, before.gap);
}

TEST(EvaluateTest, GivesABoundButNoScheduleWhenARuleIsBroken) {
  const Evaluation evaluation = Evaluate(WorkedProblem(), {}).value();
  EXPECT_THAT(evaluation.violations, testing::SizeIs(1));
  EXPECT_THAT(evaluation.schedule.batches, testing::IsEmpty());
  EXPECT_GT(evaluation.lower_bound, 0);
  EXPECT_EQ(evaluation.gap, 0);
}

TEST(EvaluateTest, RefusesABadProblem) {
  EXPECT_EQ(Evaluate({}, WorkedSchedule()).status().code(), absl::StatusCode::kInvalidArgument);
}

TEST(EvaluateTest, ReturnsAnEarliestScheduleUnchanged) {
  for (int seed = 0; seed < SweepLength(300); ++seed) {
    const Problem problem = RandomProblem(seed, seed % 15);
    const Instance instance = Instance::From(problem);
    Random random(seed);
    const Schedule schedule = ToSchedule(instance, RandomPlan(instance, random));
    const Evaluation evaluation = Evaluate(problem, schedule).value();
    ASSERT_EQ(Describe(evaluation.schedule), Describe(schedule)) << "seed " << seed;
    ASSERT_EQ(evaluation.schedule.makespan, schedule.makespan) << "seed " << seed;
    ASSERT_LE(evaluation.lower_bound, schedule.makespan) << "seed " << seed;
  }
}

TEST(EvaluateTest, GivesAnyPlanTheTimesAndMeasuresThatSolveWould) {
  for (int seed = 0; seed < SweepLength(1'500); ++seed) {
    const Problem problem =
        (seed % 4 == 0 ? RandomFloorProblem : RandomRouteProblem)(seed, seed % 15);
    const Instance instance = Instance::From(problem);
    Random random(seed);
    Schedule schedule = ToSchedule(instance, RandomPlan(instance, random));
    std::ranges::shuffle(schedule.batches, random);
    for (Batch& batch : schedule.batches) {
      std::ranges::reverse(batch.job_ids);
      std::ranges::reverse(batch.step_ids);
    }

    const Evaluation evaluation = Evaluate(problem, schedule).value();
    const Measures& measures = evaluation.schedule.measures;
    ASSERT_EQ(Describe(evaluation.schedule), Describe(schedule)) << "seed " << seed;
    ASSERT_TRUE(IsFeasibleAndExplained(problem, evaluation.schedule)) << "seed " << seed;
    ASSERT_EQ(measures.overrun, schedule.measures.overrun) << "seed " << seed;
    ASSERT_EQ(measures.cost, schedule.measures.cost) << "seed " << seed;
    double listed = 0;
    for (const Overrun& overrun : evaluation.overruns) listed += overrun.amount;
    ASSERT_NEAR(listed, measures.overrun, 1e-6) << "seed " << seed;
    if (measures.overrun > 0 && !instance.PricesLimits()) continue;
    ASSERT_NEAR(evaluation.gap * measures.cost, measures.cost - evaluation.cost_lower_bound, 1e-6)
        << "seed " << seed;
  }
}

// Timing does not try every choice of which priced limits to keep, so there it may fall short.
TEST(EvaluateTest, FindsTheTimingOfAnOptimum) {
  int optima = 0;
  int dearer = 0;
  for (int seed = 0; seed < SweepLength(2'500); ++seed) {
    const Problem problem = RandomRouteProblem(seed, 1 + seed % 6);
    const Schedule best = BestSchedule(problem);
    const Evaluation evaluation = Evaluate(problem, best).value();
    ASSERT_TRUE(IsFeasibleAndExplained(problem, evaluation.schedule)) << "seed " << seed;
    if (!IsOptimum(problem, best)) continue;
    ++optima;
    const Instance instance = Instance::From(problem);
    const Score score = Score::Of(instance, evaluation.schedule.measures);
    const Score least = Score::Of(instance, best.measures);
    ASSERT_NEAR(score.overrun, least.overrun, 1e-5) << "seed " << seed;
    ASSERT_GE(score.cost, least.cost - 1e-5) << "seed " << seed;
    if (score.cost <= least.cost + 1e-5) continue;
    ASSERT_TRUE(instance.PricesLimits() && instance.limits.all().size() > 1) << "seed " << seed;
    ++dearer;
  }
  EXPECT_GT(optima, FewestHits(1'500));
  EXPECT_LE(dearer, optima / 500);
}

void ExpectEvaluateToConfirmSolve(const Problem& problem, const SolveOptions& options) {
  const Schedule solved = Solve(problem, options).value().schedule;
  ASSERT_TRUE(IsFeasibleAndExplained(problem, solved));
  const Evaluation evaluation = Evaluate(problem, solved).value();
  ASSERT_THAT(evaluation.violations, testing::IsEmpty());
  EXPECT_EQ(evaluation.schedule.measures.overrun, solved.measures.overrun);
  EXPECT_EQ(evaluation.schedule.measures.cost, solved.measures.cost);
}

TEST(EvaluateTest, ConfirmsWhatSolveSaidOfItsSchedule) {
  for (int seed = 0; seed < SweepLength(100); ++seed) {
    SCOPED_TRACE(seed);
    ExpectEvaluateToConfirmSolve(RandomFloorProblem(seed, 5 + seed % 20), {.work_limit = 500});
  }
}

TEST(EvaluateTest, ConfirmsThePapersAlgorithmsOnTheFloorProblemsThatTheyAccept) {
  const SolveOptions options = {.algorithm = Algorithm::kPaperEdaDe, .work_limit = 200};
  int accepted = 0;
  for (int seed = 0; accepted < 40; ++seed) {
    const Problem problem = RandomFloorProblem(seed, 6);
    if (!Validate(problem, options).ok()) continue;
    ++accepted;
    SCOPED_TRACE(seed);
    ExpectEvaluateToConfirmSolve(problem, options);
  }
}

}  // namespace
}  // namespace fabsched
