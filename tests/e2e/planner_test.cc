// Problems with a valid schedule that a planner would reject, and a better one.
#include <string>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "tests/e2e/cli_process.h"

namespace fabsched::client {
namespace {

constexpr const char* kCases = "../../tests/e2e/cases/";
constexpr const char* kOneFurnace = " --machines 1 --capacity 25";

std::string Solving(const std::string& arguments) {
  return absl::StrCat("solve ", kCases, arguments,
                      " --work-limit 1000000 --threads 2 --time-limit 4m --format json");
}

v1::Schedule PlanOf(const std::string& arguments) {
  CliProcess cli(Solving(arguments));
  EXPECT_EQ(cli.Wait(), 0) << cli.err();
  return cli.result().schedule();
}

TEST(Planner, SeesAReadyLotRunAtOnce) {
  const v1::Schedule schedule = PlanOf("ready_lot_waits.csv --machines 1,2 --capacity 75");
  EXPECT_EQ(schedule.makespan(), 820);
  EXPECT_THAT(schedule.batches(0).job_ids(), testing::ElementsAre("A"));
  EXPECT_EQ(schedule.batches(0).operations(1).end_time(), 80);
}

TEST(Planner, SeesNoLotHeldForALateOne) {
  const v1::Schedule schedule = PlanOf("held_for_a_late_lot.csv --machines 1 --capacity 75");
  EXPECT_THAT(schedule.batches(0).job_ids(), testing::ElementsAre("A"));
  EXPECT_EQ(schedule.batches(0).operations(0).end_time(), 60);
}

TEST(Planner, SeesEveryFurnaceUsedThoughOneLotComesTomorrow) {
  EXPECT_LE(PlanOf("one_lot_tomorrow.json").measures().flow_time(), 12'900);
}

TEST(Planner, SeesLotsMovedOnlyForAGain) {
  const v1::Schedule schedule = PlanOf(absl::StrCat(
      "replan.json --objective makespan,moved-jobs --previous ", kCases, "replan_previous.json"));
  EXPECT_LE(schedule.measures().cost(), 1653.78);
}

TEST(Planner, SeesNoLotRunAloneForAnExpiredTimer) {
  const v1::Schedule schedule =
      PlanOf("runs_alone.json --objective flow-time,weighted-overrun=2,missed-limits=600");
  ASSERT_EQ(schedule.batches_size(), 1);
  EXPECT_EQ(schedule.batches(0).operations(0).start_time(), 1'001);
}

TEST(Planner, SeesTheLotSavedThatCanBeSaved) {
  const v1::Schedule schedule = PlanOf("expired_timer.json --objective missed-limits");
  EXPECT_THAT(schedule.batches(0).job_ids(), testing::ElementsAre("FRESH"));
  EXPECT_EQ(schedule.measures().missed_limits(), 1);
}

TEST(Planner, SeesAHotLotsDeadlineKeptBeforeATestLots) {
  const v1::Schedule schedule =
      PlanOf(absl::StrCat("hot_lot_deadline.csv --objective weighted-overrun", kOneFurnace));
  EXPECT_THAT(schedule.batches(0).job_ids(), testing::ElementsAre("HOT"));
  EXPECT_EQ(schedule.measures().cost(), 0);
}

TEST(Planner, GetsAPlanDespiteAnOddLot) {
  EXPECT_TRUE(EndsAs(Solving("odd_lot.json"), 2, R"(jobs[1] (id "B"))"));
  CliProcess cli(Solving("odd_lot.json --skip-bad-jobs"));
  ASSERT_EQ(cli.Wait(), 0) << cli.err();
  const v1::SolveResponse result = cli.result();
  ASSERT_EQ(result.schedule().batches_size(), 1);
  EXPECT_THAT(result.schedule().batches(0).job_ids(), testing::ElementsAre("A"));
  ASSERT_EQ(result.skipped_jobs_size(), 1);
  EXPECT_EQ(result.skipped_jobs(0).job(), "B");
  EXPECT_THAT(cli.err(), testing::ContainsRegex(R"(skipped: jobs\[1\].*"nit")"));
}

TEST(Planner, IsToldOfALotThatIsLongerThanAShift) {
  EXPECT_TRUE(
      EndsAs(Solving("longer_than_a_shift.json"), 0, R"(: "K2" has a step that fits no gap)"));
}

TEST(Planner, IsToldWhenLotsAreLateBecauseNothingCountsIt) {
  const std::string problem = absl::StrCat("needlessly_late.csv", kOneFurnace);
  EXPECT_TRUE(EndsAs(Solving(problem), 0, "ignores due times. To count them, add tardiness"));
  CliProcess cli(Solving(problem + " --objective tardiness"));
  ASSERT_EQ(cli.Wait(), 0) << cli.err();
  EXPECT_EQ(cli.result().schedule().measures().tardiness(), 0);
  EXPECT_THAT(cli.err(), testing::Not(testing::HasSubstr("ignores due times")));
}

}  // namespace
}  // namespace fabsched::client
