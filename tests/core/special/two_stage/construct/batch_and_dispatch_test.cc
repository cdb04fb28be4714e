#include "core/special/two_stage/construct/batch_and_dispatch.h"

#include <algorithm>
#include <vector>

#include "core/special/plain_timing.h"
#include "core/special/two_stage/construct/batching.h"
#include "core/special/two_stage/construct/dispatch.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/core/special/plain_plans.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched::special::two_stage {
namespace {

using ::testing::ElementsAre;

TEST(BatchingTest, AdmitsAJobByItsWastedVolume) {
  // With capacity 4, "long" would add 4 * 8 of volume and fill 10, while "short" rides free.
  const PlainInstance instance =
      PlainOf({.stages = {{.capacity = 4, .machine_count = 1}},
               .jobs = {{.id = "first", .stage_times = {2}, .size = 1},
                        {.id = "long", .stage_times = {10}, .size = 1},
                        {.id = "short", .stage_times = {1}, .size = 1}}});
  EXPECT_THAT(BatchByLeastWaste(instance, instance.free_jobs, Admission::kLessWaste, 10),
              ElementsAre(ElementsAre(0, 2), ElementsAre(1)));
  EXPECT_THAT(BatchByLeastWaste(instance, instance.free_jobs, Admission::kWhateverFits, 10),
              ElementsAre(ElementsAre(0, 2, 1)));
}

TEST(DispatchTest, GivesEachBatchTheMachineThatEndsItFirst) {
  for (int seed = 0; seed < SweepLength(200); ++seed) {
    SCOPED_TRACE(seed);
    const PlainInstance instance = PlainOf(RandomProblem(seed, 15));
    std::vector<JobList> batches;
    batches.reserve(instance.free_jobs.size());
    for (const int job : instance.free_jobs) batches.push_back({job});
    const LinePlan plan = DispatchInOrder(instance, batches);

    std::vector<Machine> machines = instance.machines[0];
    for (int batch = instance.started_count(); batch < std::ssize(plan.batches); ++batch) {
      const PlainJob& job = instance.jobs[plan.batches[batch][0]];
      const auto end_on = [&](const Machine& machine) {
        return std::max(machine.available_time, job.release) +
               Duration(job, 0, machine.completed_batches + 1);
      };
      const auto chosen = std::ranges::find_if(plan.sequences[0], [&](const Sequence& sequence) {
        return std::ranges::count(sequence, batch) == 1;
      });
      Machine& machine = machines.at(chosen - plan.sequences[0].begin());
      ASSERT_EQ(end_on(machine), end_on(std::ranges::min(machines, {}, end_on)));
      machine = {machine.id, end_on(machine), machine.completed_batches + 1};
    }
  }
}

TEST(BatchAndDispatchTest, IsFeasible) {
  for (int seed = 0; seed < SweepLength(500); ++seed) {
    const Problem problem = RandomProblem(seed, seed % 80);
    const PlainInstance instance = PlainOf(problem);
    ASSERT_TRUE(IsFeasiblePlan(problem, BatchAndDispatch(instance))) << seed;
  }
}

TEST(BatchAndDispatchTest, RunsTheJobThatWearsMostFirst) {
  const PlainInstance instance =
      PlainOf({.stages = {{.capacity = 1, .machine_count = 1}},
               .jobs = {{.id = "a", .stage_times = {1}, .size = 1},
                        {.id = "b", .stage_times = {2}, .size = 1, .deterioration_rate = 1},
                        {.id = "c", .stage_times = {3}, .size = 1}}});
  EXPECT_EQ(Makespan(instance, BatchAndDispatch(instance)), 6);
}

}  // namespace
}  // namespace fabsched::special::two_stage
