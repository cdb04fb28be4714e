#include <string>
#include <vector>

#include "core/construct/first_schedule.h"
#include "core/model/to_schedule.h"
#include "core/startup.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/core/construct/floor_cases.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

auto Says(const std::vector<std::string>& jobs, const char* text) {
  return testing::Contains(testing::FieldsAre(jobs, testing::HasSubstr(text)));
}

Problem AnyProblem(int seed, int job_count) {
  return seed % 3 == 0 ? RandomFloorProblem(seed, job_count) : RandomRouteProblem(seed, job_count);
}

class FloorRepairTest : public testing::Test {
 protected:
  // A, B and C share the first furnace batch, and X has the second.
  FloorRepairTest() {
    for (const char* id : {"A", "B", "C"}) problem_.jobs.push_back(CleanedLot(id, "oxide", 30));
    problem_.jobs.push_back(CleanedLot("X", "nitride", 30));
    Dispatch();
  }

  void Dispatch() {
    const Instance instance = Instance::From(problem_);
    schedule_ = ToSchedule(instance, FirstSchedule(instance));
  }

  void ScheduleAtRandom(Random& random) {
    const Instance instance = Instance::From(problem_);
    schedule_ = ToSchedule(instance, RandomPlan(instance, random));
  }

  // Leaves the outcome in `repaired_`, with its moves counted against `schedule_`.
  std::vector<Repair> Replan() {
    const Instance instance = Instance::From(problem_);
    const RepairedPlan result = RepairSchedule(instance, schedule_);
    EXPECT_TRUE(IsFeasibleAndMeasured(problem_, ToSchedule(instance, result.plan)));
    if (result.rescued) {
      EXPECT_TRUE(IsFeasibleAndMeasured(problem_, ToSchedule(instance, *result.rescued)));
    }
    Problem counted = problem_;
    counted.previous_schedule = schedule_;
    repaired_ = ToSchedule(Instance::From(counted), result.plan);
    return result.repairs;
  }

  Problem problem_ = BenchAndFurnace();
  Schedule schedule_;
  Schedule repaired_;
};

TEST_F(FloorRepairTest, KeepsAScheduleThatFits) {
  EXPECT_THAT(Replan(), testing::IsEmpty());
  EXPECT_EQ(Describe(repaired_),
            "A B: WET#1 0-10\n"
            "C: WET#2 10-20\n"
            "A B C: F#1 20-120\n"
            "X: WET#3 80-90\n"
            "X: F#2 120-220\n");
}

TEST_F(FloorRepairTest, PutsANewLotInTheFreeRoomOfBothStages) {
  problem_.jobs.push_back(CleanedLot("new", "oxide", 30));
  EXPECT_THAT(Replan(), Says({"new"}, "added 1 job"));
  EXPECT_THAT(Describe(repaired_), testing::HasSubstr("C new: WET#2 10-20\nA B C new: F#1 20-120"));
  EXPECT_EQ(repaired_.measures.moved_jobs, 0);
}

TEST_F(FloorRepairTest, SlotsAHotLotInAheadOfOthersAndHoldsTheirCleansBack) {
  problem_.jobs.push_back(CleanedLot("hot", "poly", 30));
  problem_.jobs.back().release_time = 50;
  problem_.jobs.back().weight = 2;
  Replan();
  EXPECT_THAT(Describe(repaired_), testing::EndsWith("hot: WET#3 80-90\n"
                                                     "hot: F#2 120-220\n"
                                                     "X: WET#4 180-190\n"
                                                     "X: F#3 220-320\n"));
  EXPECT_EQ(repaired_.measures.moved_jobs, 0);
}

TEST_F(FloorRepairTest, DropsStepsThatAreDone) {
  for (const int job : {0, 1}) {
    problem_.jobs[job].steps.erase(problem_.jobs[job].steps.begin());
    problem_.jobs[job].release_time = 10;
  }
  problem_.current_time = 10;
  problem_.stages[0].machines[0].completed_batches = 1;
  const std::vector<Repair> repairs = Replan();
  EXPECT_THAT(repairs, testing::AllOf(testing::SizeIs(1), Says({"A", "B"}, "that are done")));
  EXPECT_THAT(Describe(repaired_), testing::StartsWith("C: WET#2 10-20\nA B C: F#1 20-120\n"));
}

TEST_F(FloorRepairTest, MovesAWholeBatchOffAMachineThatLostItsRecipe) {
  problem_.stages[1].machines = {{.id = "F", .families = {"nitride"}}, {.id = "G"}};
  EXPECT_THAT(Replan(), Says({"A", "B", "C"}, "may not run"));
  EXPECT_THAT(Describe(repaired_), testing::HasSubstr("A B C: G#1 20-120"));
  EXPECT_EQ(repaired_.measures.moved_jobs, 3);
}

TEST_F(FloorRepairTest, TakesOutOnlyTheLotThatNoLongerFits) {
  const Problem original = problem_;
  problem_.stages[1].family_limits = {{"oxide", 2}};
  EXPECT_THAT(Replan(), Says({"C"}, "exceeded the capacity"));
  EXPECT_EQ(repaired_.measures.overrun, 0);

  problem_ = original;
  problem_.jobs[2].steps[1].time = 50;
  problem_.jobs[2].steps[1].max_time = 60;
  EXPECT_THAT(Replan(), Says({"C"}, "max_time"));

  problem_ = original;
  problem_.stages[1].machines.push_back({.id = "G"});
  problem_.jobs[0].steps[1].machine_ids = {"G"};
  EXPECT_THAT(Replan(), Says({"A"}, "may not run"));
  EXPECT_THAT(Describe(repaired_), testing::HasSubstr("B C: F#1"));
}

TEST_F(FloorRepairTest, CleansALotAnewIfItsMateWouldWaitTooLong) {
  problem_.jobs[1].steps[1].family = "poly";
  EXPECT_THAT(Replan(), Says({"B"}, "afresh"));
  EXPECT_EQ(repaired_.measures.overrun, 0);
}

TEST_F(FloorRepairTest, AddsACleaningThatIsDueAndDropsOneThatCannotBe) {
  problem_.stages[1].cleaning = {.time = 5, .max_batches = 1};
  EXPECT_THAT(Replan(), Says({"X"}, "added a cleaning"));
  schedule_ = repaired_;
  problem_.stages[1].cleaning->max_batches = 0;
  EXPECT_THAT(Replan(), testing::IsEmpty());
  EXPECT_EQ(repaired_.makespan, 225);
  problem_.stages[1].cleaning.reset();
  EXPECT_THAT(Replan(), Says({"X"}, "dropped a cleaning"));
}

TEST_F(FloorRepairTest, SaysWhenADowntimeIsInTheWay) {
  problem_.stages[1].machines[0].downtimes = {{150, 160}};
  EXPECT_THAT(Replan(), Says({"X"}, "retimed"));
  EXPECT_EQ(repaired_.makespan, 260);
}

TEST_F(FloorRepairTest, PartsKeptBatchesWhenRebatchingIsTurnedOn) {
  problem_.rebatching = false;
  Dispatch();
  problem_.rebatching = true;
  EXPECT_THAT(Replan(), Says({"A", "B", "C", "X"}, "a batch for each stage"));
  EXPECT_EQ(repaired_.makespan, schedule_.makespan);
  EXPECT_EQ(repaired_.measures.moved_jobs, 0);
}

TEST_F(FloorRepairTest, MovesOnlyTheLotsThatAnOutageHits) {
  problem_.stages[1].machines.push_back({.id = "G"});
  problem_.jobs.clear();
  for (int lot = 0; lot < 40; ++lot) {
    problem_.jobs.push_back(CleanedLot(std::to_string(lot), "oxide", 30));
  }
  problem_.objective->moved_jobs = 100;
  Dispatch();
  problem_.stages[1].machines[0].downtimes = {{150, 200}};
  problem_.previous_schedule = schedule_;
  const Instance instance = Instance::From(problem_);
  const RepairedPlan result = RepairSchedule(instance, schedule_);
  const Measures measures = ToSchedule(instance, result.rescued.value()).measures;
  EXPECT_EQ(measures.overrun, 0);
  EXPECT_LE(measures.moved_jobs, 4);
}

TEST_F(FloorRepairTest, RescuesALotThatIsPushedPastItsDeadline) {
  problem_.jobs[3].deadline = 150;
  const Instance instance = Instance::From(problem_);
  const RepairedPlan result = RepairSchedule(instance, schedule_);
  EXPECT_EQ(ToSchedule(instance, result.plan).measures.overrun, 70);
  EXPECT_EQ(ToSchedule(instance, result.rescued.value()).measures.overrun, 0);
}

TEST_F(FloorRepairTest, PutsPinsFirst) {
  problem_.pinned_batches = {{{"X"}, {{.stage = 2, .machine_id = "F", .position = 1}}},
                             {{"C"}, {{.stage = 2, .machine_id = "F", .position = 2}}}};
  EXPECT_THAT(Replan(), Says({"C"}, "into a pinned batch"));
  EXPECT_THAT(Describe(repaired_), testing::HasSubstr("X: F#1"));
}

TEST_F(FloorRepairTest, BreaksACircleOfBatches) {
  problem_.jobs = {
      {.id = "A",
       .size = 1,
       .steps = {{.stage = 1, .time = 10, .id = "1"}, {.stage = 1, .time = 10, .id = "2"}}}};
  schedule_.batches = {{{"A"}, {{.stage = 1, .machine_id = "WET", .position = 1}}, {"2"}},
                       {{"A"}, {{.stage = 1, .machine_id = "WET", .position = 2}}, {"1"}}};
  EXPECT_THAT(Replan(), Says({"A"}, "circle"));
  EXPECT_EQ(Describe(repaired_), "A/1: WET#1 0-10\nA/2: WET#2 10-20\n");
}

TEST_F(FloorRepairTest, LeavesAnyValidScheduleAlone) {
  for (int seed = 0; seed < SweepLength(2'000); ++seed) {
    Random random(seed);
    problem_ = AnyProblem(seed, seed % 25);
    ScheduleAtRandom(random);
    ASSERT_THAT(Replan(), testing::IsEmpty()) << "seed " << seed;
    ASSERT_EQ(repaired_.measures.moved_jobs, 0) << "seed " << seed;
    ASSERT_EQ(repaired_.makespan, schedule_.makespan) << "seed " << seed;
    ASSERT_NEAR(repaired_.measures.flow_time, schedule_.measures.flow_time, 1e-6)
        << "seed " << seed;
  }
}

TEST_F(FloorRepairTest, ReportsARepairExactlyWhenARuleIsBroken) {
  for (int seed = 0; seed < SweepLength(3'000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    problem_ = AnyProblem(seed, 1 + seed % 20);
    ScheduleAtRandom(random);
    for (int edits = 1 + random.Below(4); edits > 0; --edits) Damage(schedule_, random);
    std::vector<Repair> repairs = Replan();
    std::erase_if(repairs,
                  [](const Repair& each) { return each.description.starts_with("retimed"); });
    EXPECT_EQ(repairs.empty(), IsArrangement(problem_, schedule_));
  }
}

TEST_F(FloorRepairTest, FitsTheScheduleOfAnotherProblem) {
  for (int seed = 0; seed < SweepLength(2'000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    problem_ = AnyProblem(seed, random.Below(30));
    ScheduleAtRandom(random);
    problem_ = AnyProblem(seed + 1, random.Below(30));
    Replan();
  }
}

TEST_F(FloorRepairTest, PlacesNewJobsWithoutMovingOthersOrMissingALimit) {
  for (int seed = 0; seed < SweepLength(2'000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Problem whole = WithLimitsThatCanBeKept(RandomFloorProblem(seed, 5 + seed % 40));
    if (!whole.started_batches.empty()) continue;
    problem_ = whole;
    problem_.jobs.resize(whole.jobs.size() - 1 - seed % (whole.jobs.size() - 1));
    Dispatch();
    problem_ = std::move(whole);
    EXPECT_THAT(Replan(), testing::Not(testing::Contains(
                              testing::Field(&Repair::description, testing::HasSubstr("afresh")))));
    EXPECT_EQ(repaired_.measures.moved_jobs, 0);
    EXPECT_EQ(repaired_.measures.overrun, 0);
  }
}

}  // namespace
}  // namespace fabsched
