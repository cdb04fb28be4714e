// Each rule of the model in a small example, worked out by hand.
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/solver.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/support/floor_example.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"

namespace fabsched {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::IsEmpty;

class FloorRulesTest : public testing::Test {
 protected:
  // Makes the problem one machine that runs a job of each family alone, in turn, for 10.
  Machine& RunInTurn(const std::vector<std::string>& families) {
    problem_ = {.stages = {{.capacity = 1, .machines = {{.id = "M"}}}}};
    schedule_ = {};
    for (int position = 1; const std::string& family : families) {
      const std::string id = absl::StrCat("J", position);
      problem_.jobs.push_back({.id = id, .stage_times = {10}, .size = 1, .family = family});
      schedule_.batches.push_back(BatchAt(1, "M", position++, {id}));
    }
    return problem_.stages[0].machines[0];
  }

  Evaluation Evaluated() const {
    Evaluation evaluation = Evaluate(problem_, schedule_).value();
    EXPECT_THAT(evaluation.violations, IsEmpty());
    EXPECT_TRUE(IsFeasibleAndExplained(problem_, evaluation.schedule));
    return evaluation;
  }

  Measures Measured() const { return Evaluated().schedule.measures; }

  std::vector<double> OfEachBatch(double Operation::* field) const {
    std::vector<double> values;
    const Schedule timed = Evaluated().schedule;
    values.reserve(timed.batches.size());
    for (const Batch& batch : timed.batches) values.push_back(batch.operations[0].*field);
    return values;
  }

  std::vector<double> Starts() const { return OfEachBatch(&Operation::start_time); }

  Problem problem_ = FloorExample();
  Schedule schedule_ = FloorExampleSchedule();
};

TEST_F(FloorRulesTest, ACleanIsHeldUntilItsFurnaceIsNear) {
  const Evaluation evaluation = Evaluated();
  EXPECT_EQ(Describe(evaluation.schedule),
            "A B: WET#1 55-75\nC: WET#2 75-95\nA B C: FURNACE#1 120-320\n");
  EXPECT_THAT(evaluation.schedule.measures, FieldsAre(0, 116, 960, 20, 1, 240, 4, 0, 0, 0));
  EXPECT_THAT(evaluation.overruns, IsEmpty());
}

TEST_F(FloorRulesTest, ALaterStageWaitsSoThatALimitIsKept) {
  // A clean from 55 would run into this, and one that ends by 70 is too early.
  problem_.stages[0].machines[0].downtimes = {{70, 100}};
  EXPECT_THAT(Starts(), ElementsAre(100, 120, 145));
  EXPECT_EQ(Measured().overrun, 0);
}

TEST_F(FloorRulesTest, HoldingOneCleanDelaysAnotherFurnace) {
  problem_.stages[1].machines.push_back({.id = "FREE"});
  schedule_.batches.back().job_ids = {"A", "B"};
  schedule_.batches.push_back(BatchAt(2, "FREE", 1, {"C"}));
  EXPECT_THAT(Starts(), ElementsAre(55, 75, 120, 100));
}

TEST_F(FloorRulesTest, LimitsThatContradictTheOrderAreMissedByAsLittleAsSlackAllows) {
  // A must wait for C's clean and transfer: 25 in all.
  problem_.jobs[0].steps[1].max_wait = 15;
  const Evaluation evaluation = Evaluated();
  EXPECT_THAT(Starts(), ElementsAre(75, 95, 120));
  EXPECT_THAT(evaluation.overruns, ElementsAre(FieldsAre("A", 2, 10, "")));
  EXPECT_EQ(evaluation.gap, 1);
}

TEST_F(FloorRulesTest, ARunningTimerAndADeadlineAreReportedWorstFirst) {
  problem_.current_time = 50;
  problem_.jobs[2].steps = {problem_.jobs[2].steps[1]};
  problem_.jobs[2].release_time = 30;
  problem_.jobs[0].deadline = 250;
  schedule_.batches.erase(schedule_.batches.begin() + 1);
  const Evaluation evaluation = Evaluated();
  EXPECT_THAT(evaluation.overruns,
              ElementsAre(FieldsAre("A", 0, 70, ""), FieldsAre("C", 2, 45, "")));
  EXPECT_EQ(evaluation.schedule.measures.overrun, 115);
  EXPECT_EQ(evaluation.schedule.measures.flow_time, 3 * (320 - 50));
}

TEST_F(FloorRulesTest, ALongListOfOverrunsEndsWithTheSumOfTheRest) {
  RunInTurn(std::vector<std::string>(1'002));
  for (Job& job : problem_.jobs) job.deadline = 0;
  const std::vector<Overrun> overruns = Evaluated().overruns;
  ASSERT_EQ(overruns.size(), 1'000);
  EXPECT_THAT(overruns.front(), FieldsAre("J1002", 0, 10'020, ""));
  EXPECT_THAT(overruns.back(), FieldsAre("", 0, 10 + 20 + 30, ""));
}

TEST_F(FloorRulesTest, TheJobsOfAStartedBatchMayPartWithRebatching) {
  problem_.started_batches = {{.job_ids = {"A", "B", "C"}, .first_stage_end_time = 130}};
  schedule_.batches = {BatchAt(2, "FURNACE", 1, {"A", "C"}), BatchAt(2, "FURNACE", 2, {"B"})};
  EXPECT_THAT(Starts(), ElementsAre(135, 335));
  EXPECT_THAT(Evaluated().overruns, ElementsAre(FieldsAre("B", 2, 160, "")));
  EXPECT_EQ(Measured().flow_time, 205 + 205 + 405);
}

TEST_F(FloorRulesTest, TheFirstMatchingSetUpCounts) {
  RunInTurn({"a", "b", "c", "a", "c", "c", "b", "b"});
  problem_.stages[0].setups = {{.time = 1},
                               {.from_family = "a", .time = 2},
                               {.to_family = "b", .time = 3},
                               {.from_family = "c", .to_family = "b", .time = 4, .cost = 7},
                               {.from_family = "b", .to_family = "b", .time = 5, .cost = 1}};
  EXPECT_THAT(OfEachBatch(&Operation::setup_time), ElementsAre(0, 3, 1, 1, 2, 0, 4, 5));
  EXPECT_EQ(Measured().setup_cost, 8);
  EXPECT_EQ(Measured().machine_time, 80);
}

TEST_F(FloorRulesTest, PreparationNeedsTheMachineButNotTheJobs) {
  RunInTurn({"a"}).last_family = "z";
  problem_.stages[0].setups = {{.time = 6}};
  problem_.jobs[0].release_time = 8;
  EXPECT_THAT(Starts(), ElementsAre(8));
  problem_.current_time = 5;
  EXPECT_THAT(Starts(), ElementsAre(11));
}

TEST_F(FloorRulesTest, ACleaningResetsWearButNotPositionsOrTheFamily) {
  RunInTurn({"a", "b", "b"}).time_factor = 0.5;
  for (Job& job : problem_.jobs) job.deterioration_rate = 1;
  problem_.stages[0].cleaning = {.time = 7};
  problem_.stages[0].setups = {{.time = 2}};
  schedule_.batches[1].operations[0].clean_first = true;
  EXPECT_EQ(Describe(Evaluated().schedule), "J1: M#1 0-5\nJ2: M#2 14-19\nJ3: M#3 19-29\n");
}

TEST_F(FloorRulesTest, ABatchAndItsPreparationLieOnOneSideOfEachDowntime) {
  RunInTurn({"a", "b", "b"}).downtimes = {{45, 45}, {23, 30}, {21, 25}};
  problem_.stages[0].setups = {{.time = 2}};
  EXPECT_THAT(Starts(), ElementsAre(0, 32, 45));
  problem_.stages[0].setups = {{.time = 1}};
  EXPECT_THAT(Starts(), ElementsAre(0, 11, 30));
}

TEST_F(FloorRulesTest, TheCostWeighsEachTerm) {
  problem_.jobs[0].weight = 3;
  problem_.previous_schedule = schedule_;
  problem_.previous_schedule->batches[1].operations[0].machine_id = "gone";
  problem_.objective = {1, 2, 3, 4, 5, 6, 7};
  const double cost = 320 + 2 * 1'600 + 3 * 60 + 4 * 3 + 5 * 240 + 6 * 4 + 7 * 1;
  EXPECT_THAT(Measured(), FieldsAre(0, cost, 1'600, 60, 3, 240, 4, 1, 0, 0));
}

TEST_F(FloorRulesTest, OnlyStepsInBothSchedulesCountAsMovedOrAsMates) {
  const auto moved_since = [&](std::vector<Batch> batches) {
    problem_.previous_schedule = {.batches = std::move(batches)};
    return Measured().moved_jobs;
  };
  EXPECT_EQ(moved_since({BatchAt(2, "FURNACE", 9, {"B", "gone", "A"})}), 0);
  EXPECT_EQ(moved_since({BatchAt(1, "WET", 1, {"A", "C"})}), 2);
  EXPECT_EQ(moved_since({BatchAt(1, "WET", 1, {"A"}), BatchAt(1, "WET", 2, {"B"}),
                         BatchAt(2, "gone", 1, {"A"})}),
            2);
}

TEST_F(FloorRulesTest, AMissThatIsOnlyRoundingIsNoMiss) {
  for (const double clock : {0.0, 1'750'000'000.0}) {
    RunInTurn({"", "", ""}).downtimes = {{clock + 0.3, clock + 5}};
    problem_.current_time = clock;
    for (Job& job : problem_.jobs) {
      job.stage_times = {0.1};
      job.due_time = job.deadline = clock + 0.3;
    }
    EXPECT_EQ(Measured().overrun, 0);
    EXPECT_EQ(Measured().late_jobs, 0);
    problem_.jobs[2].due_time = clock + 0.299;
    EXPECT_EQ(Measured().late_jobs, 1);
  }
}

}  // namespace
}  // namespace fabsched
