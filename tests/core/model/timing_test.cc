#include "core/model/timing.h"

#include "core/model/measures.h"
#include "core/model/to_schedule.h"
#include "gtest/gtest.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/worked_example.h"

namespace fabsched {
namespace {

// The steps of A are 0 and 1, those of B 2 and 3, and those of C 4 and 5.
Plan WorkedPlan() { return {{0, 0, {0, 2}}, {0, 0, {4}}, {1, 0, {1, 3}}, {1, 0, {5}}}; }

std::string Timed(const Problem& problem, const Plan& plan) {
  return Describe(ToSchedule(Instance::From(problem), plan));
}

TEST(TimingTest, TakesTheLongestTimeAndTheLargestRateFromDifferentJobs) {
  EXPECT_EQ(Timed(WorkedProblem(), WorkedPlan()), Describe(WorkedSchedule()));
}

TEST(TimingTest, LetsTheSecondStageTakeBatchesInAnotherOrder) {
  Plan plan = WorkedPlan();
  std::swap(plan[2], plan[3]);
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
  const Plan plan = {{0, 0, {2}}, {1, 0, {0, 1}}, {1, 0, {3}}};
  EXPECT_EQ(Timed(problem, plan),
            "C: WET#1 0-3 OVEN#3 13-22\n"
            "A B: OVEN#2 7-13\n");
}

TEST(TimingTest, EndsAtZeroWithNoJobs) {
  Problem problem = WorkedProblem();
  problem.jobs.clear();
  const Instance instance = Instance::From(problem);
  EXPECT_EQ(ToSchedule(instance, Plan()).makespan, 0);
  EXPECT_EQ(Gap(0, 0), 0);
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
