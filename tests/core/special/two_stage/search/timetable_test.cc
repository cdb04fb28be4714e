#include "core/special/two_stage/search/timetable.h"

#include "absl/strings/str_cat.h"
#include "core/special/plain_timing.h"
#include "core/special/two_stage/search/energy.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/core/special/plain_plans.h"

namespace fabsched::special::two_stage {
namespace {

using ::testing::ElementsAre;

// The first machine runs three batches of 10, and the second five of 4.
class TwoMachinesTest : public testing::Test {
 protected:
  static Problem Shop() {
    Problem problem = {.stages = {{.capacity = 1, .machine_count = 2}}};
    for (int job = 0; job < 8; ++job) {
      problem.jobs.push_back(
          {.id = absl::StrCat(job), .stage_times = {job < 3 ? 10.0 : 4.0}, .size = 1});
    }
    return problem;
  }

  static LinePlan InOrder(const PlainInstance& instance) {
    LinePlan plan = BlankPlan(instance);
    for (int job = 0; job < 8; ++job) {
      plan.batches.push_back({job});
      plan.sequences[0][job < 3 ? 0 : 1].push_back(job);
    }
    return plan;
  }

  Problem problem = Shop();
  PlainInstance instance = PlainOf(problem);
  SearchSpace space{instance, 30};
  Timetable timetable{space, InOrder(instance)};
};

TEST_F(TwoMachinesTest, NeighboursAreFoundByTimeAndNotByPosition) {
  EXPECT_EQ(timetable.IndexBeside(0, /*batch=*/2, /*machine=*/1), 5);
  EXPECT_EQ(timetable.IndexBeside(0, /*batch=*/6, /*machine=*/0), 1);
  EXPECT_EQ(timetable.IndexBeside(0, /*batch=*/6, /*machine=*/1), 3);
}

TEST_F(TwoMachinesTest, RunsOfUnequalLengthTradePlacesAndComeBack) {
  timetable.SwapRuns(0, {{0, 1}, 1}, {{1, 2}, 2});
  timetable.Retime();
  EXPECT_THAT(timetable.sequence(0, 0), ElementsAre(0, 5, 6, 2));
  EXPECT_THAT(timetable.sequence(0, 1), ElementsAre(3, 4, 1, 7));
  EXPECT_EQ(timetable.totals(0, 0).end, 28);
  timetable.Rollback();
  EXPECT_THAT(timetable.sequence(0, 0), ElementsAre(0, 1, 2));
  EXPECT_THAT(timetable.sequence(0, 1), ElementsAre(3, 4, 5, 6, 7));
}

TEST_F(TwoMachinesTest, AMachineThatKeepsEndingLateComesToWeighMore) {
  EnergyFunction energy(30, 2);
  for (int round = 0; round < 200; ++round) energy.Reblend(timetable, 0, 1);
  EXPECT_GT(energy.EndWeight(0, 0, 30), 2 * energy.EndWeight(1, 0, 30));
}

}  // namespace
}  // namespace fabsched::special::two_stage
