// Each rule of routes in a small example, worked out by hand.
#include <optional>
#include <utility>
#include <vector>

#include "core/solver.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/support/route_example.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"

namespace fabsched {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::IsEmpty;
using testing::Pair;

class RouteRulesTest : public testing::Test {
 protected:
  enum { kGrow, kClean, kAnneal };

  Evaluation Evaluated() const {
    Evaluation evaluation = Evaluate(problem_, schedule_).value();
    EXPECT_THAT(evaluation.violations, IsEmpty());
    EXPECT_TRUE(IsFeasibleAndExplained(problem_, evaluation.schedule));
    return evaluation;
  }

  std::vector<double> Starts() const {
    std::vector<double> starts;
    const Schedule timed = Evaluated().schedule;
    starts.reserve(timed.batches.size());
    for (const Batch& batch : timed.batches) starts.push_back(batch.operations[0].start_time);
    return starts;
  }

  std::pair<StartReason, std::optional<int>> ReasonOf(int batch) const {
    const Operation operation = Evaluated().schedule.batches[batch].operations[0];
    return {operation.start_reason, operation.start_job_index};
  }

  Problem problem_ = RouteExample();
  Schedule schedule_ = RouteExampleSchedule();
  Job& a_ = problem_.jobs[0];
  Job& b_ = problem_.jobs[1];
  Stage& furnaces_ = problem_.stages[1];
};

TEST_F(RouteRulesTest, ALotComesBackToAStage) {
  EXPECT_EQ(Describe(Evaluated().schedule),
            "A/grow B/grow: F1#1 0-100\nA/clean: WET#1 100-110\nB/clean: WET#2 110-120\n"
            "A/anneal B/anneal: F2#1 120-170\n");
  EXPECT_THAT(ReasonOf(1), Pair(StartReason::kJob, 0));
  EXPECT_THAT(ReasonOf(2), Pair(StartReason::kMachine, std::nullopt));
  EXPECT_THAT(ReasonOf(3), Pair(StartReason::kJob, 1));
}

TEST_F(RouteRulesTest, OneStageIsEnoughForASecondVisit) {
  problem_.stages.pop_back();
  problem_.jobs = {{.id = "A",
                    .size = 1,
                    .steps = {{.stage = 1, .time = 4, .id = "x"},
                              {.stage = 1, .time = 5, .id = "y", .min_wait = 2}}}};
  schedule_.batches = {StepsAt(1, "WET", 1, {{"A", "x"}}), StepsAt(1, "WET", 2, {{"A", "y"}})};
  EXPECT_THAT(Starts(), ElementsAre(0, 6));
}

TEST_F(RouteRulesTest, TheLongerOfMinWaitAndTransferCounts) {
  problem_.stages[0].transfer_time = 5;
  a_.steps[kClean].min_wait = 3;
  a_.steps[kAnneal].min_wait = 30;
  b_.steps[kGrow].min_wait = 1;
  EXPECT_THAT(Starts(), ElementsAre(1, 106, 116, 146));
  EXPECT_THAT(ReasonOf(3), Pair(StartReason::kJob, 0));
}

TEST_F(RouteRulesTest, AMachineTimeCountsOnlyOnItsMachine) {
  a_.steps[kGrow].machine_times = b_.steps[kGrow].machine_times = {{"F2", 7}, {"F1", 60}};
  b_.steps[kAnneal].machine_times = {{"F1", 500}};
  furnaces_.machines[0].time_factor = 0.5;
  EXPECT_THAT(Starts(), ElementsAre(0, 30, 40, 50));
  EXPECT_EQ(Evaluated().schedule.makespan, 100);
}

TEST_F(RouteRulesTest, AStepsRateReplacesItsJobs) {
  furnaces_.machines[0].completed_batches = 1;
  schedule_.batches[0].operations[0].position = 2;
  b_.deterioration_rate = 2;
  b_.steps[kGrow].deterioration_rate = 1;
  EXPECT_THAT(Starts(), ElementsAre(0, 200, 210, 250));
}

TEST_F(RouteRulesTest, ALimitOverSeveralStepsHoldsTheFirstBack) {
  furnaces_.machines[1].available_time = 300;
  b_.queue_limits = {{"grow", "anneal", 60}};
  EXPECT_THAT(Starts(), ElementsAre(140, 240, 250, 300));
  EXPECT_THAT(ReasonOf(0), Pair(StartReason::kLimit, 1));

  furnaces_.machines[0].downtimes = {{200, 205}};
  EXPECT_THAT(Starts(), ElementsAre(205, 305, 315, 325));
  EXPECT_THAT(ReasonOf(0), Pair(StartReason::kDowntime, std::nullopt));
}

TEST_F(RouteRulesTest, EachOfOverlappingLimitsIsMissedOnItsOwn) {
  a_.weight = 3;
  a_.queue_limits = {{"grow", "anneal", 5}, {"grow", "anneal", 12}};
  a_.steps[kGrow].latest_start = -40;
  const Evaluation evaluation = Evaluated();
  EXPECT_THAT(evaluation.overruns,
              ElementsAre(FieldsAre("A", 2, 40, "grow"), FieldsAre("A", 2, 15, "anneal"),
                          FieldsAre("A", 2, 8, "anneal")));
  EXPECT_EQ(evaluation.schedule.measures.weighted_overrun, 3 * 63);
  EXPECT_EQ(evaluation.schedule.measures.missed_limits, 3 * 3);
}

TEST_F(RouteRulesTest, ALimitFromAStartedStepRunsFromItsEnd) {
  b_.steps.erase(b_.steps.begin());
  b_.queue_limits = {{"clean", "anneal", 60}};
  problem_.started_batches = {{.job_ids = {"B"}, .first_stage_end_time = 20}};
  schedule_.batches[0] = StepsAt(2, "F1", 1, {{"A", "grow"}});
  schedule_.batches.erase(schedule_.batches.begin() + 2);
  EXPECT_THAT(Evaluated().overruns, ElementsAre(FieldsAre("B", 2, 30, "anneal")));
}

TEST_F(RouteRulesTest, APricedLimitIsKeptOnlyIfThatIsCheaper) {
  // To keep it, the first batch must wait out the downtime, and all ends 150 later.
  furnaces_.machines[0].downtimes = {{100, 330}};
  furnaces_.machines[1].available_time = 300;
  b_.queue_limits = {{"grow", "anneal", 60}};
  problem_.objective = Objective{.makespan = 1, .missed_limits = 149};
  EXPECT_EQ(Evaluated().schedule.measures.cost, 350 + 149);
  EXPECT_LT(Evaluated().gap, 1);
  problem_.objective->missed_limits = 151;
  EXPECT_EQ(Evaluated().schedule.measures.cost, 500);
}

TEST_F(RouteRulesTest, AShortBatchWaitsForTheEarliestTimeThatLetsIt) {
  furnaces_.min_size = 3;
  furnaces_.short_batches_from = 40;
  EXPECT_THAT(Starts(), ElementsAre(40, 140, 150, 160));
  EXPECT_THAT(ReasonOf(0), Pair(StartReason::kMinSize, std::nullopt));
  b_.short_batches_from = 25;
  EXPECT_EQ(Starts()[0], 25);
  furnaces_.family_limits = {{.family = "", .min_size = 2}};
  EXPECT_EQ(Starts()[0], 0);
}

TEST_F(RouteRulesTest, AStepIsKnownByItsIdFromOnePlanToTheNext) {
  problem_.previous_schedule = schedule_;
  EXPECT_EQ(Evaluated().schedule.measures.moved_jobs, 0);
  problem_.previous_schedule->batches[0].step_ids[0] = "anneal";
  problem_.previous_schedule->batches.pop_back();
  EXPECT_EQ(Evaluated().schedule.measures.moved_jobs, 2);
}

TEST_F(RouteRulesTest, ThePlainCheckerRefusesWhatBreaksTheRulesOfRoutes) {
  const Schedule timed = Evaluated().schedule;
  const auto broken_rule = [&](const auto& change) {
    Problem problem = problem_;
    change(problem);
    return FirstBrokenRule(problem, timed);
  };
  EXPECT_EQ(broken_rule([](Problem& p) { p.jobs[1].steps[kAnneal].min_wait = 1; }),
            "position 1 of F2 starts before its jobs are ready");
  EXPECT_EQ(broken_rule([](Problem& p) {
              p.stages[0].min_size = 2;
              p.stages[0].short_batches_from = 101;
            }),
            "position 1 of WET is too short to start yet");
  EXPECT_EQ(broken_rule([&](Problem& p) { p.pinned_batches = {timed.batches[2]}; }),
            "the pins of WET must run first, unchanged");
}

TEST_F(RouteRulesTest, ThePlainCheckerRefusesEveryOtherReason) {
  Schedule timed = Evaluated().schedule;
  Operation& last = timed.batches[3].operations[0];
  for (int reason = 0; reason <= static_cast<int>(StartReason::kMinSize); ++reason) {
    for (const std::optional<int> job : {std::optional<int>(), {0}, {1}, {2}}) {
      last.start_reason = static_cast<StartReason>(reason);
      last.start_job_index = job;
      EXPECT_EQ(static_cast<bool>(IsFeasibleAndExplained(problem_, timed)),
                last.start_reason == StartReason::kJob && job == 1);
    }
  }
}

}  // namespace
}  // namespace fabsched
