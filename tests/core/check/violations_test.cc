#include "core/check/violations.h"

#include "absl/strings/match.h"
#include "core/model/to_schedule.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/support/floor_example.h"
#include "tests/support/problems.h"
#include "tests/support/route_example.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"
#include "tests/support/worked_example.h"

namespace fabsched {
namespace {

using testing::ElementsAre;

auto IsViolation(std::optional<int> batch, const std::vector<std::string>& jobs, const char* text) {
  return testing::FieldsAre(batch, jobs, testing::HasSubstr(text));
}

class ViolationsTest : public testing::Test {
 protected:
  std::vector<Violation> Violations() const {
    return CheckSchedule(Instance::From(problem_), schedule_).violations;
  }

  Problem problem_ = WorkedProblem();
  Schedule schedule_ = WorkedSchedule();
  std::vector<Batch>& batches_ = schedule_.batches;
};

TEST_F(ViolationsTest, NamesMissingUnknownAndRepeatedJobs) {
  batches_[0].job_ids = {"A", "Z", "A"};
  batches_[1].job_ids = {"A"};
  EXPECT_THAT(Violations(),
              ElementsAre(IsViolation({}, {"B", "C"}, R"(no batch holds jobs "B" and "C")"),
                          IsViolation(0, {"Z"}, "not in the problem"),
                          IsViolation(0, {"A"}, "more than once"),
                          IsViolation(1, {"A"}, "already in batch 1")));
}

TEST_F(ViolationsTest, NamesOverfullMixedAndEmptyBatches) {
  problem_.jobs[2].family = "poly";
  batches_[0].job_ids = {"A", "B", "C"};
  batches_[1].job_ids.clear();
  EXPECT_THAT(
      Violations(),
      ElementsAre(IsViolation(0, {"A", "B", "C"}, R"(job "C" is not of the family)"),
                  IsViolation(0, {"A", "B", "C"}, "size of 7, which exceeds the capacity 4"),
                  IsViolation(1, {}, "batch 2 has no jobs")));
}

TEST_F(ViolationsTest, NamesWrongOperations) {
  batches_[1].operations[0].machine_id = "OVEN";
  batches_[1].operations[1].stage = 3;
  EXPECT_THAT(
      Violations(),
      ElementsAre(
          IsViolation(1, {}, "at stage 3, which the problem lacks"),
          IsViolation(1, {"C"},
                      R"(batch 2 (first job "C") is on machine "OVEN", which stage 1 lacks)"),
          IsViolation(1, {"C"}, "needs one operation at stage 2, and has 0")));
}

TEST_F(ViolationsTest, NamesWrongPositions) {
  batches_[0].operations[1].position = 1;
  batches_[1].operations[0].position = 1;
  EXPECT_THAT(Violations(), ElementsAre(IsViolation(0, {"A", "B"}, "first free position is 2"),
                                        IsViolation(1, {"C"}, R"(as does batch 1 (first job "A"))"),
                                        IsViolation(1, {"C"}, "no batch takes position 2")));
}

TEST_F(ViolationsTest, HoldsAStartedBatchToItsMembersAndItsStage) {
  problem_.started_batches = {{.job_ids = {"A"}}, {.job_ids = {"C"}}};
  EXPECT_THAT(Violations(),
              ElementsAre(IsViolation(0, {"A", "B"}, "changes the members of started_batches[0]"),
                          IsViolation(1, {"C"}, "must have no operation at stage 1")));
}

TEST_F(ViolationsTest, CountsWhatItLeavesOutOfALongList) {
  batches_[0].job_ids.resize(5'002, std::string(1'000, '?'));
  const std::vector<Violation> violations = Violations();
  ASSERT_EQ(violations.size(), 1'001);
  EXPECT_LT(violations[0].description.size(), 200);
  EXPECT_THAT(violations.back(), IsViolation({}, {}, "4000 more violations"));
}

class FloorViolationsTest : public ViolationsTest {
 protected:
  FloorViolationsTest() {
    problem_ = FloorExample();
    schedule_ = FloorExampleSchedule();
  }
};

TEST_F(FloorViolationsTest, HoldsEachStepToOneBatchOfOneOperation) {
  problem_.jobs[0].steps.pop_back();
  batches_[2].job_ids = {"A", "B"};
  batches_.push_back({.job_ids = {"C"}});
  EXPECT_THAT(Violations(),
              ElementsAre(IsViolation({}, {"C"}, R"(no batch holds job "C" at stage 2)"),
                          IsViolation(2, {"A"}, "has no step to do at stage 2"),
                          IsViolation(3, {}, "has 0 operations; with rebatching a batch has one")));
}

TEST_F(FloorViolationsTest, SaysWhoseCapacityIsExceeded) {
  problem_.stages[0].family_limits = {{"oxide", 1}};
  problem_.stages[1].machines[0].capacity = 2;
  problem_.stages[1].machines.push_back({.id = "LARGE"});
  EXPECT_THAT(Violations(),
              ElementsAre(IsViolation(0, {"A", "B"}, "the capacity 1 of its family at stage 1"),
                          IsViolation(2, {"A", "B", "C"}, R"(2 of machine "FURNACE" at stage 2)")));
}

TEST_F(FloorViolationsTest, NamesTheJobsThatAMachineOrABatchDoesNotSuit) {
  problem_.stages[1].machines.push_back({.id = "OTHER"});
  problem_.jobs[0].steps[0].family = "strip";
  problem_.jobs[1].steps[1].machine_ids = {"OTHER"};
  problem_.jobs[2].steps[1] = {.stage = 2, .time = 100, .max_time = 150};
  EXPECT_THAT(Violations(),
              ElementsAre(IsViolation(0, {"A", "B"}, R"(family of job "A" at stage 1)"),
                          IsViolation(2, {"B"}, R"(which may not run job "B")"),
                          IsViolation(2, {"C"}, "200 at stage 2, which exceeds the max_time")));
}

TEST_F(FloorViolationsTest, NamesMissingAndImpossibleCleanings) {
  problem_.stages[0].cleaning = {.max_batches = 1};
  batches_[2].operations[0].clean_first = true;
  EXPECT_THAT(Violations(),
              ElementsAre(IsViolation(1, {"C"}, "max_batches of 1; set clean_first"),
                          IsViolation(2, {"A", "B", "C"}, "the stage has no cleaning")));
}

class RouteViolationsTest : public ViolationsTest {
 protected:
  RouteViolationsTest() {
    problem_ = RouteExample();
    schedule_ = RouteExampleSchedule();
  }
};

TEST_F(RouteViolationsTest, NamesStepsByTheirIds) {
  batches_[0] = StepsAt(2, "F1", 1, {{"A", "grow"}, {"B", "grow"}, {"A", "anneal"}});
  batches_[2].step_ids = {"rinse"};
  EXPECT_THAT(
      Violations(),
      ElementsAre(
          IsViolation({}, {"B"}, R"(at stage 1: step "clean" of job "B" is missing)"),
          IsViolation(0, {"A"}, R"(holds two steps of job "A")"),
          IsViolation(2, {"B"}, R"(has no step "rinse" to do at stage 1)"),
          IsViolation(3, {"A"}, R"(step "anneal" of job "A", which is already in batch 1)")));
}

TEST_F(RouteViolationsTest, HoldsAStepsTimeOnItsMachineToEachMaxTime) {
  problem_.jobs[0].steps[0].machine_times =
      problem_.jobs[0].steps[2].machine_times = {{"F1", 120}, {"F2", 70}};
  problem_.jobs[0].steps[0].max_time = 100;
  problem_.jobs[1].steps[2].max_time = 60;
  EXPECT_THAT(Violations(), ElementsAre(IsViolation(0, {"A"}, "machine_ids and max_time"),
                                        IsViolation(3, {"B"}, "a normal time of 70")));
}

TEST_F(RouteViolationsTest, NamesPinsThatAreNotKept) {
  problem_.pinned_batches = {StepsAt(2, "F1", 1, {{"A", "grow"}}),
                             StepsAt(2, "F1", 2, {{"B", "grow"}})};
  EXPECT_THAT(
      Violations(),
      ElementsAre(IsViolation({}, {"B"}, R"("F1" at stage 2 lacks its pinned batch of job "B")"),
                  IsViolation(0, {"A"}, R"(must run its pinned batch of job "A")")));
}

TEST_F(RouteViolationsTest, TellsHowBatchesWaitOnEachOtherInACircle) {
  batches_[0].operations[0] = {.stage = 2, .machine_id = "F2", .position = 2};
  EXPECT_THAT(
      Violations(),
      ElementsAre(IsViolation(
          3, {"B"},
          R"(waits for itself in a circle: it needs step "clean" of job "B" from batch 3, which )"
          R"(needs step "grow" of job "B" from batch 1, which runs after batch 4 on machine "F2")")));
}

TEST_F(ViolationsTest, AgreesWithThePlainCheckerOnDamagedSchedules) {
  int feasible = 0;
  int circles = 0;
  const int trials = SweepLength(10'000);
  for (int seed = 0; seed < trials; ++seed) {
    problem_ = (seed % 5 == 0   ? RandomProblem
                : seed % 5 == 1 ? RandomFloorProblem
                                : RandomRouteProblem)(seed, 1 + seed % 12);
    const Instance instance = Instance::From(problem_);
    Random random(seed);
    schedule_ = ToSchedule(instance, RandomPlan(instance, random));
    for (int edits = 1 + random.Below(2); edits > 0; --edits) Damage(schedule_, random);

    const CheckedPlan checked = CheckSchedule(instance, schedule_);
    ASSERT_EQ(checked.violations.empty(), IsArrangement(problem_, schedule_)) << "seed " << seed;
    if (!checked.violations.empty()) {
      circles += absl::StrContains(checked.violations[0].description, "circle") ? 1 : 0;
      continue;
    }
    ++feasible;
    ASSERT_TRUE(IsFeasible(problem_, ToSchedule(instance, checked.plan))) << "seed " << seed;
  }
  EXPECT_GT(circles, FewestHits(50));
  EXPECT_GT(feasible, trials / 20);
  EXPECT_LT(feasible, trials / 2);
}

}  // namespace
}  // namespace fabsched
