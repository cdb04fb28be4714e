#include <string>

#include "absl/strings/str_cat.h"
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

Schedule Dispatched(const Problem& problem) {
  const Instance instance = Instance::From(problem);
  Schedule schedule = ToSchedule(instance, FirstSchedule(instance));
  EXPECT_TRUE(IsFeasibleAndMeasured(problem, schedule));
  return schedule;
}

Problem OneFurnace(const Objective& objective) {
  return {.stages = {{.capacity = 2, .machines = {{.id = "F"}}}}, .objective = objective};
}

Job FurnaceLot(const std::string& id, const std::string& family = "") {
  return {.id = id, .stage_times = {100}, .size = 1, .family = family};
}

TEST(FirstScheduleTest, HoldsLotsBackFromTheirCleanUntilTheFurnaceIsNear) {
  Problem problem = BenchAndFurnace();
  problem.stages[1].machines[0].available_time = 500;
  for (const char* id : {"A", "B", "C", "D"}) problem.jobs.push_back(CleanedLot(id, "", 30));
  EXPECT_EQ(Describe(Dispatched(problem)),
            "A B: WET#1 460-470\n"
            "C D: WET#2 470-480\n"
            "A B C D: F#1 500-600\n");
}

TEST(FirstScheduleTest, RunsASmallerBatchIfTheBenchCannotFillOneInTime) {
  Problem problem = BenchAndFurnace();
  for (const char* id : {"A", "B", "C", "D"}) problem.jobs.push_back(CleanedLot(id, "", 5));
  EXPECT_EQ(Describe(Dispatched(problem)),
            "A B: WET#1 0-10\n"
            "A B: F#1 10-110\n"
            "C D: WET#2 95-105\n"
            "C D: F#2 110-210\n");
}

TEST(FirstScheduleTest, WaitsForALotThatIsNearButNotForOneThatIsFar) {
  Problem problem = OneFurnace({.flow_time = 1});
  problem.jobs = {FurnaceLot("A"), FurnaceLot("B")};
  problem.jobs[1].release_time = 5;
  EXPECT_EQ(Describe(Dispatched(problem)), "A B: F#1 5-105\n");
  problem.jobs[1].release_time = 90;
  EXPECT_EQ(Describe(Dispatched(problem)), "A: F#1 0-100\nB: F#2 100-200\n");
}

TEST(FirstScheduleTest, DoesNotWaitForAHotLotThatIsFar) {
  // The first problem is too large to try more than one rule.
  for (const int later_lots : {3000, 0}) {
    Problem problem = OneFurnace({.flow_time = 1});
    problem.jobs = {FurnaceLot("A"), FurnaceLot("HOT")};
    problem.jobs[1].release_time = 500;
    problem.jobs[1].weight = 10;
    for (int lot = 0; lot < later_lots; ++lot) {
      problem.jobs.push_back(FurnaceLot(absl::StrCat(lot)));
      problem.jobs.back().release_time = 1e4;
    }
    EXPECT_THAT(Describe(Dispatched(problem)),
                testing::StartsWith("A: F#1 0-100\nHOT: F#2 500-600\n"));
  }
}

TEST(FirstScheduleTest, FollowsTheObjective) {
  Problem problem = OneFurnace({.flow_time = 1});
  problem.jobs = {FurnaceLot("heavy", "x"), FurnaceLot("due", "y")};
  problem.jobs[0].weight = 5;
  problem.jobs[1].due_time = 100;
  EXPECT_THAT(Describe(Dispatched(problem)), testing::StartsWith("heavy:"));
  problem.objective = Objective{.tardiness = 1};
  EXPECT_THAT(Describe(Dispatched(problem)), testing::StartsWith("due:"));
}

TEST(FirstScheduleTest, PutsARunningTimerAndADeadlineBeforeTheCost) {
  Problem problem = OneFurnace({.flow_time = 1});
  problem.jobs = {FurnaceLot("heavy", "x"),
                  FurnaceLot("deadline", "y"),
                  {.id = "timer", .size = 1, .steps = {{.stage = 1, .time = 100, .max_wait = 50}}}};
  problem.jobs[0].weight = 10;
  problem.jobs[1].deadline = 250;
  EXPECT_EQ(Describe(Dispatched(problem)),
            "timer: F#1 0-100\ndeadline: F#2 100-200\nheavy: F#3 200-300\n");
}

TEST(FirstScheduleTest, RunsTheFamilyThatNeedsNoSetUpFirst) {
  Problem problem = OneFurnace({.flow_time = 1});
  problem.stages[0].setups = {{.time = 20}};
  problem.stages[0].machines[0].last_family.emplace("y");
  problem.jobs = {FurnaceLot("A", "x"), FurnaceLot("B", "y")};
  EXPECT_EQ(Dispatched(problem).makespan, 220);
}

TEST(FirstScheduleTest, FitsAShortBatchInBeforeADowntime) {
  Problem problem = OneFurnace({.flow_time = 1});
  problem.stages[0].machines[0].downtimes = {{60, 300}};
  problem.jobs = {FurnaceLot("long", "x"), FurnaceLot("short", "y")};
  problem.jobs[0].weight = 3;
  problem.jobs[1].stage_times = {50};
  EXPECT_EQ(Describe(Dispatched(problem)), "short: F#1 0-50\nlong: F#2 300-400\n");
}

TEST(FirstScheduleTest, CleansAWornMachineOnlyIfThatPays) {
  Problem problem = OneFurnace({.makespan = 1});
  problem.stages[0].machines[0].completed_batches = 3;
  problem.jobs = {FurnaceLot("A")};
  problem.jobs[0].deterioration_rate = 0.5;
  problem.stages[0].cleaning = {.time = 30};
  EXPECT_EQ(Dispatched(problem).makespan, 130);
  problem.stages[0].cleaning = {.time = 300};
  EXPECT_EQ(Dispatched(problem).makespan, 200);
}

TEST(FirstScheduleTest, IsNotMisledByASlowMachineOrAHeavyLot) {
  Problem problem = OneFurnace({.flow_time = 1});
  problem.stages[0].machines.push_back({.id = "SLOW", .time_factor = 50});
  problem.jobs = {FurnaceLot("A", "x"), FurnaceLot("B", "y"), FurnaceLot("HEAVY", "x")};
  problem.jobs[2].release_time = 500;
  problem.jobs[2].weight = 1e6;
  EXPECT_EQ(Describe(Dispatched(problem)), "A: F#1 0-100\nB: F#2 100-200\nHEAVY: F#3 500-600\n");
}

TEST(FirstScheduleTest, SavesTheTimerThatCanStillBeSaved) {
  Problem problem = OneFurnace({.missed_limits = 1});
  for (const auto& [id, latest_start] : {std::pair("LOST", -60.0), {"FRESH", 50.0}}) {
    problem.jobs.push_back(
        {.id = id, .size = 2, .steps = {{.stage = 1, .time = 100, .latest_start = latest_start}}});
  }
  EXPECT_EQ(Describe(Dispatched(problem)), "FRESH: F#1 0-100\nLOST: F#2 100-200\n");
}

TEST(FirstScheduleTest, LeavesNoLotShortOfMates) {
  Problem problem = OneFurnace({.flow_time = 1});
  problem.stages[0].capacity = 4;
  problem.stages[0].min_size = 3;
  problem.stages[0].short_batches_from = 10'000;
  for (const char* id : {"A", "B", "C", "D", "E", "F"}) problem.jobs.push_back(FurnaceLot(id));
  EXPECT_EQ(Describe(Dispatched(problem)), "A B C: F#1 0-100\nD E F: F#2 100-200\n");
  problem.jobs.resize(4);
  problem.jobs[3].release_time = 300;
  EXPECT_EQ(Describe(Dispatched(problem)), "A B C D: F#1 300-400\n");
}

TEST(FirstScheduleTest, PutsNoStepBehindAPinThatWaitsForIt) {
  Problem problem = OneFurnace({.flow_time = 1});
  problem.rebatching = true;
  problem.stages[0].machines.push_back({.id = "G", .available_time = 500});
  problem.jobs = {
      {.id = "A",
       .size = 1,
       .steps = {{.stage = 1, .time = 10, .id = "1"}, {.stage = 1, .time = 10, .id = "2"}}}};
  problem.pinned_batches = {{{"A"}, {{.stage = 1, .machine_id = "F", .position = 1}}, {"2"}}};
  EXPECT_THAT(Describe(Dispatched(problem)), testing::HasSubstr("A/1: G#1 500-510\n"));
}

TEST(FirstScheduleTest, WaivesOnlyTheLimitThatCannotBeKept) {
  Problem problem = BenchAndFurnace();
  problem.stages[0].setups = {{.time = 20}};
  problem.stages[1].machines[0].available_time = 500;
  problem.jobs = {{.id = "A",
                   .size = 1,
                   .steps = {{.stage = 1, .time = 10, .family = "x", .id = "1"},
                             {.stage = 1, .time = 10, .family = "y", .max_wait = 5, .id = "2"},
                             {.stage = 2, .time = 10, .max_wait = 0, .id = "3"}}}};
  const Instance instance = Instance::From(problem);
  Construction construction(instance);
  while (!construction.done()) construction.Continue();
  EXPECT_TRUE(construction.solution().IsWaived(instance.limits.To(1).front()));
  EXPECT_FALSE(construction.solution().IsWaived(instance.limits.To(2).front()));
}

TEST(FirstScheduleTest, IsFeasibleUnderEveryRule) {
  for (int seed = 0; seed < SweepLength(2'000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Dispatched(RandomFloorProblem(seed, seed % 40));
    Dispatched(RandomRouteProblem(seed, seed % 40));
  }
}

TEST(FirstScheduleTest, TimesLongRoutesExactlyAndWithLinearWork) {
  const auto effort_for = [](int steps) {
    Random random(steps);
    Problem problem = {.stages = std::vector<Stage>(200, {.capacity = 2, .machine_count = 1}),
                       .rebatching = true};
    for (int lot = 0; lot < 10; ++lot) {
      Job& job = problem.jobs.emplace_back(Job{.id = absl::StrCat(lot), .size = 1});
      for (int step = 0; step < steps; ++step) {
        job.steps.push_back({.stage = 1 + random.Below(200),
                             .time = 1.0 + random.Below(99),
                             .id = absl::StrCat(step)});
        if (step % 5 == 1) job.steps.back().max_wait = 20;
      }
    }
    const Instance instance = Instance::From(problem);
    Construction construction(instance);
    while (!construction.done()) construction.Continue();
    const Solution& solution = construction.solution();
    EXPECT_EQ(solution.FindFault(), std::nullopt);
    EXPECT_EQ(solution.score().overrun, 0);
    EXPECT_TRUE(IsFeasible(problem, ToSchedule(instance, solution.ToTimedPlan().plan)));
    return solution.effort();
  };
  EXPECT_LT(effort_for(1'000), 15 * effort_for(100));
}

TEST(FirstScheduleTest, KeepsEveryLimitBetweenTwoSteps) {
  for (int seed = 0; seed < SweepLength(3'000); ++seed) {
    const Problem problem = WithLimitsThatCanBeKept(RandomFloorProblem(seed, 2 + seed % 60));
    ASSERT_EQ(Dispatched(problem).measures.overrun, 0) << "seed " << seed;
  }
}

TEST(FirstScheduleTest, SchedulesTheLargestProblemsOfEveryShape) {
  for (const auto& [machines, families] : {std::pair(1, 1), {1, 5'000}, {500, 1}, {500, 5'000}}) {
    Problem problem = BenchAndFurnace();
    for (Stage& stage : problem.stages)
      stage = {.capacity = stage.capacity, .machine_count = machines};
    for (int lot = 0; lot < 5'000; ++lot) {
      problem.jobs.push_back(CleanedLot(absl::StrCat(lot), absl::StrCat(lot % families), 30));
    }
    const Instance instance = Instance::From(problem);
    const Schedule schedule = ToSchedule(instance, FirstSchedule(instance));
    EXPECT_EQ(schedule.measures.overrun, 0);
    // Full batches, and no furnace that stands idle once the first lots are clean.
    const int rounds = families == 1 ? (1'250 + machines - 1) / machines : 5'000 / machines;
    EXPECT_LE(schedule.makespan, 100 * rounds + 30) << machines << " " << families;
  }
}

}  // namespace
}  // namespace fabsched
