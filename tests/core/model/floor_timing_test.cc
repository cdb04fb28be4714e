// The timing and measures of random plans, against the plain model of tests/support.
#include <algorithm>
#include <map>
#include <string>
#include <tuple>

#include "core/model/measures.h"
#include "core/model/to_schedule.h"
#include "gtest/gtest.h"
#include "tests/support/brute_force.h"
#include "tests/support/floor_brute_force.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"
#include "tests/support/validate.h"

namespace fabsched {
namespace {

Problem ProblemOfAnyKind(int seed, int job_count) {
  const int kind = seed / 100 % 10;
  return (kind == 0  ? RandomProblem
          : kind < 4 ? RandomFloorProblem
                     : RandomRouteProblem)(seed, job_count);
}

std::map<std::tuple<int, std::string, int>, double> StartsOf(const Schedule& schedule) {
  std::map<std::tuple<int, std::string, int>, double> starts;
  for (const Batch& batch : schedule.batches) {
    for (const Operation& run : batch.operations) {
      starts[{run.stage, run.machine_id, run.position}] = run.start_time;
    }
  }
  return starts;
}

TEST(FloorTimingTest, RandomPlansKeepEveryRuleAndAreMeasuredAndExplainedRightly) {
  std::map<StartReason, int> reasons;
  for (int seed = 0; seed < SweepLength(6'000); ++seed) {
    const Problem problem = ProblemOfAnyKind(seed, seed % 16);
    ASSERT_EQ(Validate(problem), absl::OkStatus()) << "seed " << seed;
    const Instance instance = Instance::From(problem);
    Random random(seed);
    const Plan plan = RandomPlan(instance, random);
    const Schedule schedule = ToSchedule(instance, plan);
    ASSERT_TRUE(IsFeasibleAndExplained(problem, schedule)) << "seed " << seed;
    ASSERT_LE(ScoreOf(instance, plan), ScoreOf(instance, plan, EarliestTiming(instance, plan)));
    for (const Batch& batch : schedule.batches) ++reasons[batch.operations[0].start_reason];
  }
  EXPECT_EQ(reasons.size(), 5);
  for (const auto& [reason, count] : reasons) EXPECT_GT(count, FewestHits(500));
}

TEST(FloorTimingTest, FindsTheEarliestTimingWithNoOverrunWheneverThereIsOne) {
  int held = 0;
  int hopeless = 0;
  for (int seed = 0; seed < SweepLength(8'000); ++seed) {
    const Problem problem = ProblemOfAnyKind(seed, 2 + seed % 7);
    const Instance instance = Instance::From(problem);
    if (instance.PricesLimits()) continue;
    Random random(seed);
    const Plan plan = RandomPlan(instance, random);
    const Schedule timed = ToSchedule(instance, plan);
    const std::optional<Schedule> expected = TimedWithoutOverrun(problem, timed);
    ASSERT_EQ(timed.measures.overrun == 0, expected.has_value()) << "seed " << seed;
    if (!expected) {
      ++hopeless;
      continue;
    }
    held += Measure(instance, plan, EarliestTiming(instance, plan)).overrun > 0 ? 1 : 0;
    const auto starts = StartsOf(timed);
    for (const auto& [place, start] : StartsOf(*expected)) {
      ASSERT_NEAR(starts.at(place), start, 1e-5) << "seed " << seed;
    }
  }
  EXPECT_GT(held, FewestHits(180));
  EXPECT_GT(hopeless, FewestHits(1'000));
}

Problem Shifted(Problem problem, double shift) {
  const auto move = [&](std::optional<double>& time) {
    if (time) *time += shift;
  };
  problem.current_time += shift;
  for (StartedBatch& batch : problem.started_batches) batch.first_stage_end_time += shift;
  for (Job& job : problem.jobs) {
    job.release_time += shift;
    for (std::optional<double>* time : {&job.due_time, &job.deadline, &job.short_batches_from})
      move(*time);
    for (Step& step : job.steps) move(step.latest_start);
  }
  for (Stage& stage : problem.stages) {
    move(stage.short_batches_from);
    for (Machine& machine : stage.machines) {
      machine.available_time += shift;
      for (Downtime& down : machine.downtimes) {
        down = {down.start_time + shift, down.end_time + shift};
      }
    }
  }
  return problem;
}

TEST(FloorTimingTest, ShiftingTheClockChangesNoMeasure) {
  for (int seed = 0; seed < SweepLength(3'000); ++seed) {
    const Problem problem = ProblemOfAnyKind(seed, 1 + seed % 12);
    const Instance instance = Instance::From(problem);
    Random random(seed);
    const Plan plan = RandomPlan(instance, random);
    const Measures before = ToSchedule(instance, plan).measures;
    const Measures after = ToSchedule(Instance::From(Shifted(problem, 1.6e9)), plan).measures;
    ASSERT_EQ(after.overrun > 0, before.overrun > 0) << "seed " << seed;
    for (const auto term : {&Measures::overrun, &Measures::cost, &Measures::flow_time,
                            &Measures::tardiness, &Measures::late_jobs, &Measures::missed_limits}) {
      ASSERT_NEAR(after.*term, before.*term, 1e-3) << "seed " << seed;
    }
  }
}

TEST(FloorBruteForceTest, NoRandomPlanBeatsAnOptimum) {
  for (int seed = 0; seed < SweepLength(1'500); ++seed) {
    const Problem problem =
        seed % 4 == 0 ? RandomFloorProblem(seed, seed / 4 % 4) : RandomRouteProblem(seed, seed % 7);
    const Schedule best = BestSchedule(problem);
    ASSERT_TRUE(IsFeasibleAndMeasured(problem, best)) << "seed " << seed;
    const Instance instance = Instance::From(problem);
    const Score least = Score::Of(instance, best.measures);
    Random random(seed);
    for (int draw = 0; draw < 30; ++draw) {
      const Score score = ScoreOf(instance, RandomPlan(instance, random));
      ASSERT_TRUE(least.overrun == 0 || score.overrun > 0) << "seed " << seed;
      if (!IsOptimum(problem, best) || score.overrun > least.overrun + 1e-9) continue;
      ASSERT_GE(score.overrun, least.overrun - 1e-5) << "seed " << seed;
      ASSERT_GE(score.cost, least.cost - 1e-5) << "seed " << seed;
    }
  }
}

TEST(FloorBruteForceTest, AgreesWithThatForPlainProblems) {
  for (int seed = 0; seed < SweepLength(300); ++seed) {
    const Problem problem = RandomProblem(seed, 1 + seed % 4);
    ASSERT_NEAR(LeastMakespan(problem), OptimalMakespan(problem), 1e-5) << "seed " << seed;
  }
}

}  // namespace
}  // namespace fabsched
