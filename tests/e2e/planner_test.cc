// Problems with a shortest schedule that a planner would reject, and a better one as short.
#include <string>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "tests/e2e/cli_process.h"

namespace fabsched::client {
namespace {

constexpr const char* kCases = "../../tests/e2e/cases/";

v1::Schedule PlanOf(const std::string& arguments) {
  CliProcess cli(absl::StrCat("solve ", kCases, arguments,
                              " --work-limit 1000000 --threads 2 --time-limit 4m --format json"));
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

}  // namespace
}  // namespace fabsched::client
