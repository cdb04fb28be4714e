
#include <algorithm>
#include <array>
#include <limits>

#include "core/check/violations.h"
#include "core/model/to_schedule.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/core/construct/floor_cases.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"
#include "tests/support/worked_example.h"

namespace fabsched {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

auto IsRepair(const std::vector<std::string>& jobs, const char* text) {
  return testing::FieldsAre(jobs, HasSubstr(text));
}

class RepairTest : public testing::Test {
 protected:
  // Leaves the outcome in `repaired_`.
  std::vector<Repair> Mend() {
    const Instance instance = Instance::From(problem_);
    const RepairedPlan result = RepairSchedule(instance, schedule_);
    repaired_ = ToSchedule(instance, result.plan);
    EXPECT_TRUE(IsFeasible(problem_, repaired_));
    return result.repairs;
  }

  void ScheduleAtRandom(Random& random) {
    const Instance instance = Instance::From(problem_);
    schedule_ = ToSchedule(instance, RandomPlan(instance, random));
  }

  Problem problem_ = WorkedProblem();
  Schedule schedule_ = WorkedSchedule();
  Schedule repaired_;
};

TEST_F(RepairTest, ClosesUpBehindGoneJobs) {
  problem_.jobs.erase(problem_.jobs.begin(), problem_.jobs.begin() + 2);
  EXPECT_THAT(Mend(),
              ElementsAre(IsRepair({"A", "B"}, "dropped 2 jobs"), IsRepair({"C"}, "renumbered")));
  EXPECT_EQ(Describe(repaired_), "C: WET#1 0-3 OVEN#2 5-9\n");
}

TEST_F(RepairTest, PutsANewJobInTheBatchThatItLengthensLeast) {
  problem_.stages[0].capacity = problem_.stages[1].capacity = 5;
  problem_.jobs.push_back({.id = "long", .stage_times = {4, 3}, .size = 1});
  problem_.jobs.push_back(
      {.id = "steep", .stage_times = {1, 1}, .size = 1, .deterioration_rate = 2});
  EXPECT_THAT(Mend(), ElementsAre(IsRepair({"long", "steep"}, "added 2 jobs")));
  EXPECT_EQ(Describe(repaired_),
            "A B long: WET#1 0-4 OVEN#2 5-11\n"
            "C steep: WET#2 4-16 OVEN#3 16-25\n");
}

TEST_F(RepairTest, OpensABatchAtAnEarlyPositionForASteepJob) {
  problem_.jobs.push_back(
      {.id = "steep", .stage_times = {1, 1}, .size = 1, .deterioration_rate = 6});
  Mend();
  EXPECT_THAT(Describe(repaired_), testing::StartsWith("steep: WET#1 0-1 OVEN#2 5-69\n"));
}

TEST_F(RepairTest, HoldsUpNoBatchForALateJob) {
  problem_.jobs.push_back({.id = "late", .stage_times = {1, 1}, .size = 1, .release_time = 100});
  Mend();
  EXPECT_EQ(Describe(repaired_), Describe(schedule_) + "late: WET#3 100-101 OVEN#4 101-102\n");
}

TEST_F(RepairTest, MovesJobsOutOfOverfullAndMixedBatches) {
  problem_.jobs[1].family = "poly";
  EXPECT_THAT(Mend(), ElementsAre(IsRepair({"B"}, "another family")));
  problem_ = WorkedProblem();
  problem_.stages[1].capacity = 3;
  EXPECT_THAT(Mend(), ElementsAre(IsRepair({"B"}, "exceeded the capacity")));
}

TEST_F(RepairTest, SpreadsTheBatchesOfAGoneMachineInTheirOldOrder) {
  problem_.stages[1].machines = {{.id = "X"}, {.id = "Y"}};
  EXPECT_THAT(Mend(), ElementsAre(IsRepair({"A", "B", "C"}, R"(off machine "OVEN")")));
  EXPECT_EQ(Describe(repaired_),
            "A B: WET#1 0-4 X#1 4-7\n"
            "C: WET#2 4-16 Y#1 16-17\n");
}

TEST_F(RepairTest, SlotsAMovedBatchInByItsOldStart) {
  schedule_.batches[0].operations[0].machine_id = "GONE";
  schedule_.batches[1].operations[0].position = 1;
  Mend();
  EXPECT_EQ(Describe(repaired_), Describe(WorkedSchedule()));
}

TEST_F(RepairTest, KeepsTheSecondStageOfABatchThatHasStarted) {
  problem_.started_batches = {{.job_ids = {"A", "B"}, .first_stage_end_time = 4}};
  problem_.stages[0].machines[0] = {.id = "WET", .available_time = 4, .completed_batches = 1};
  EXPECT_THAT(Mend(), ElementsAre(IsRepair({"A", "B"}, "now in a started batch")));
  EXPECT_EQ(repaired_.makespan, 25);
}

TEST_F(RepairTest, SaysWhenTimesHaveChanged) {
  problem_.jobs[2].stage_times[1] = 2;
  EXPECT_THAT(Mend(), ElementsAre(IsRepair({"C"}, "retimed 1 job")));
  problem_ = WorkedProblem();
  problem_.stages[1].machines[0].available_time = 6;
  EXPECT_THAT(Mend(), ElementsAre(IsRepair({"A", "B"}, "retimed 2 jobs")));
}

TEST_F(RepairTest, SaysNothingOfAScheduleWithoutTimes) {
  for (Batch& batch : schedule_.batches) {
    for (Operation& operation : batch.operations) operation.start_time = operation.end_time = 0;
  }
  EXPECT_THAT(Mend(), IsEmpty());
  EXPECT_EQ(Describe(repaired_), Describe(WorkedSchedule()));
}

TEST_F(RepairTest, LeavesAValidScheduleAlone) {
  for (int seed = 0; seed < SweepLength(500); ++seed) {
    Random random(seed);
    problem_ = RandomProblem(seed, seed % 25);
    ScheduleAtRandom(random);
    ASSERT_THAT(Mend(), IsEmpty()) << "seed " << seed;
    ASSERT_EQ(repaired_.makespan, schedule_.makespan) << "seed " << seed;
  }
}

TEST_F(RepairTest, ReportsARepairExactlyWhenARuleIsBroken) {
  for (int seed = 0; seed < SweepLength(3'000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    problem_ = RandomProblem(seed, 1 + seed % 20);
    ScheduleAtRandom(random);
    for (int edits = 1 + random.Below(4); edits > 0; --edits) Damage(schedule_, random);
    std::vector<Repair> repairs = Mend();
    std::erase_if(repairs,
                  [](const Repair& each) { return each.description.starts_with("retimed"); });
    EXPECT_EQ(repairs.empty(),
              CheckSchedule(Instance::From(problem_), schedule_).violations.empty());
  }
}

TEST_F(RepairTest, FitsTheScheduleOfAnotherProblemWithNonsenseTimes) {
  constexpr std::array kNonsense = {std::numeric_limits<double>::quiet_NaN(),
                                    std::numeric_limits<double>::infinity(), -1e308, 1e308, 0.0};
  for (int seed = 0; seed < SweepLength(1'000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    problem_ = RandomProblem(seed, random.Below(30));
    ScheduleAtRandom(random);
    for (Batch& batch : schedule_.batches) {
      if (random.Chance(0.3)) batch.operations[0].start_time = kNonsense[random.Below(5)];
    }
    problem_ = RandomProblem(seed + 1, random.Below(30));
    Mend();
  }
}

TEST_F(RepairTest, KeepsItsReportSmallWhenEverythingChanges) {
  problem_ = PaperProblem(1, 5'000, 3, 3);
  const std::vector<Repair> repairs = Mend();
  ASSERT_EQ(repairs.size(), 2);
  EXPECT_EQ(repairs[1].job_ids.size(), 300);
  EXPECT_EQ(repairs[1].description,
            "added 5000 jobs that the initial schedule lacked (4700 of them not listed)");
}

}  // namespace
}  // namespace fabsched
