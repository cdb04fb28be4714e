#include "core/special/line_plan.h"

#include "core/model/measures.h"
#include "gtest/gtest.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"
#include "tests/support/worked_example.h"

namespace fabsched {
namespace {

LinePlan WorkedPlan() {
  LinePlan plan = {.batches = {{0, 1}, {2}}};
  plan.sequences[0] = plan.sequences[1] = {{0, 1}};
  return plan;
}

std::string Timed(const Problem& problem, const LinePlan& plan) {
  return Describe(ToSchedule(Instance::From(problem), plan));
}

TEST(TimingTest, TakesTheLongestTimeAndTheLargestRateFromDifferentJobs) {
  EXPECT_EQ(Timed(WorkedProblem(), WorkedPlan()), Describe(WorkedSchedule()));
  EXPECT_EQ(Makespan(Instance::From(WorkedProblem()), WorkedPlan()), 25);
}

TEST(TimingTest, LetsTheSecondStageTakeBatchesInAnotherOrder) {
  LinePlan plan = WorkedPlan();
  plan.sequences[1] = {{1, 0}};
  EXPECT_EQ(Timed(WorkedProblem(), plan),
            "A B: WET#1 0-4 OVEN#3 20-29\n"
            "C: WET#2 4-16 OVEN#2 16-20\n");
}

TEST(TimingTest, WaitsForTheLastReleaseOfABatch) {
  Problem problem = WorkedProblem();
  problem.jobs[1].release_time = 10;
  EXPECT_EQ(Timed(problem, WorkedPlan()),
            "A B: WET#1 10-14 OVEN#2 14-20\n"
            "C: WET#2 14-26 OVEN#3 26-35\n");
}

TEST(TimingTest, GivesABatchOfZeroLengthAPosition) {
  Problem problem = WorkedProblem();
  problem.jobs[0].stage_times = problem.jobs[1].stage_times = {0, 0};
  EXPECT_EQ(Timed(problem, WorkedPlan()),
            "A B: WET#1 0-0 OVEN#2 5-5\n"
            "C: WET#2 0-12 OVEN#3 12-21\n");
}

TEST(TimingTest, SchedulesOnlyTheSecondStageOfAStartedBatch) {
  Problem problem = WorkedProblem();
  problem.started_batches = {{.job_ids = {"A", "B"}, .first_stage_end_time = 7}};
  LinePlan plan = WorkedPlan();
  plan.sequences[0] = {{1}};
  EXPECT_EQ(Timed(problem, plan),
            "C: WET#1 0-3 OVEN#3 13-22\n"
            "A B: OVEN#2 7-13\n");
}

TEST(TimingTest, EndsAtZeroWithNoJobs) {
  Problem problem = WorkedProblem();
  problem.jobs.clear();
  const Instance instance = Instance::From(problem);
  EXPECT_EQ(ToSchedule(instance, LinePlan::Blank(instance)).makespan, 0);
  EXPECT_EQ(Gap(0, 0), 0);
}

TEST(TimingTest, AgreesWithThePlainChecker) {
  for (int seed = 0; seed < SweepLength(500); ++seed) {
    const Problem problem = RandomProblem(seed, seed % 20);
    const Instance instance = Instance::From(problem);
    Random random(seed);
    const LinePlan plan = RandomPlan(instance, random);
    const Schedule schedule = ToSchedule(instance, plan);
    ASSERT_TRUE(IsFeasible(problem, schedule)) << "seed " << seed;
    ASSERT_EQ(schedule.makespan, instance.origin + Makespan(instance, plan)) << "seed " << seed;
  }
}

TEST(TimingTest, DoesNotDependOnWhereTheClockStands) {
  constexpr double kShift = 1'750'000'000;
  for (int seed = 0; seed < SweepLength(200); ++seed) {
    Problem problem = RandomProblem(seed, 12);
    const Instance before = Instance::From(problem);
    for (Job& job : problem.jobs) job.release_time += kShift;
    for (StartedBatch& batch : problem.started_batches) batch.first_stage_end_time += kShift;
    for (Stage& stage : problem.stages) {
      for (Machine& machine : stage.machines) machine.available_time += kShift;
    }
    const Instance after = Instance::From(problem);
    Random random(seed);
    const LinePlan plan = RandomPlan(before, random);
    ASSERT_NEAR(after.origin, before.origin + kShift, 1e-6) << "seed " << seed;
    ASSERT_NEAR(Makespan(after, plan), Makespan(before, plan), 1e-5) << "seed " << seed;
  }
}

TEST(PlainCheckerTest, RefusesWrongTimes) {
  ASSERT_TRUE(IsFeasible(WorkedProblem(), WorkedSchedule()));
  const auto moved = [](int batch, int stage, double start, double end) {
    Schedule schedule = WorkedSchedule();
    schedule.batches[batch].operations[stage].start_time = start;
    schedule.batches[batch].operations[stage].end_time = end;
    return FirstBrokenRule(WorkedProblem(), schedule);
  };
  EXPECT_EQ(moved(0, 0, 0, 3), "position 1 of WET must last 4 from 0");
  EXPECT_EQ(moved(0, 1, 4, 10), "position 2 of OVEN starts before its machine is ready");
  EXPECT_EQ(moved(1, 0, 3, 15), "position 2 of WET starts before its machine is ready");
  EXPECT_EQ(moved(1, 1, 15, 24), "position 3 of OVEN starts before its jobs are ready");
  EXPECT_EQ(moved(1, 1, 17, 26), "the makespan is 26, not 25");
}

}  // namespace
}  // namespace fabsched
