#include "core/model/instance.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/support/worked_example.h"

namespace fabsched {
namespace {

using testing::ElementsAre;
using testing::Field;

TEST(InstanceTest, NamesCountedMachinesByStage) {
  const Instance instance = Instance::From(
      {.stages = {{.capacity = 6, .machine_count = 2}, {.capacity = 4, .machine_count = 1}}});
  EXPECT_THAT(instance.machines[0],
              ElementsAre(Field(&Machine::id, "S1-M1"), Field(&Machine::id, "S1-M2")));
  EXPECT_THAT(instance.machines[1], ElementsAre(Field(&Machine::id, "S2-M1")));
}

TEST(InstanceTest, TreatsTheEmptyFamilyLikeAnyOther) {
  Problem problem = WorkedProblem();
  problem.jobs[1].family = "oxide";
  const Instance instance = Instance::From(problem);
  EXPECT_EQ(instance.jobs[0].family, instance.jobs[2].family);
  EXPECT_NE(instance.jobs[0].family, instance.jobs[1].family);
}

TEST(InstanceTest, SetsApartTheJobsOfStartedBatches) {
  Problem problem = WorkedProblem();
  problem.started_batches = {{.job_ids = {"B", "A"}, .first_stage_end_time = 3}};
  const Instance instance = Instance::From(problem);
  EXPECT_THAT(instance.started_batches, ElementsAre(ElementsAre(0, 1)));
  EXPECT_EQ(instance.steps[0].stage, 1);
  EXPECT_EQ(instance.routes[0].release, 3);
}

TEST(InstanceTest, CountsTimeFromWhenAJobAndAMachineAreBothReady) {
  Problem problem = WorkedProblem();
  problem.stages[0].machines[0].available_time = 100;
  problem.jobs[0].release_time = 130;
  problem.jobs[1].release_time = 110;
  problem.jobs[2].release_time = 120;
  const Instance instance = Instance::From(problem);
  EXPECT_EQ(instance.origin, 110);
  EXPECT_EQ(instance.routes[0].release, 20);
  EXPECT_EQ(instance.machines[0][0].available_time, -10);
}

TEST(InstanceTest, CountsTimeFromAStartedBatchIfThatCanRunFirst) {
  Problem problem = WorkedProblem();
  problem.stages[0].machines[0].available_time = 100;
  problem.started_batches = {{.job_ids = {"C"}, .first_stage_end_time = 2}};
  EXPECT_EQ(Instance::From(problem).origin, 5);
}

}  // namespace
}  // namespace fabsched
