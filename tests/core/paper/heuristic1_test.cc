#include <string>
#include <vector>

#include "core/model/random.h"
#include "core/paper/wasted_volume.h"
#include "core/special/sequencing.h"
#include "gtest/gtest.h"
#include "tests/core/paper/plain_paper.h"
#include "tests/core/special/plain_plans.h"
#include "tests/support/problems.h"

namespace fabsched::paper {
namespace {

std::vector<JobList> BatchFrom(int position, const PlainInstance& instance,
                               const std::vector<int>& order) {
  std::vector<JobList> batches;
  for (WastedVolumeBatcher batcher(instance, order); !batcher.done(); ++position) {
    batches.push_back(batcher.Next(position));
  }
  return batches;
}

TEST(Heuristic1, BatchesByHand) {
  // Job 1 would add 4 * 5 to the first batch and fill 9; job 2 adds 4 * 1 and fills 5. Job 3 rides
  // free at position 1. At position 2, job 4 would double the batch.
  const PlainInstance instance =
      PlainOf(OneMachine(4, {{4, 2}, {9, 1}, {5, 1}, {1, 1, 1}, {2, 1, 1}}));
  EXPECT_EQ(BatchFrom(1, instance, instance.free_jobs),
            (std::vector<JobList>{{0, 2, 3}, {1}, {4}}));
}

TEST(Heuristic1, PassesOnlyOnce) {
  // Job 1 would be admitted after job 2 has lengthened the batch, but its turn has gone.
  const PlainInstance instance = PlainOf(OneMachine(6, {{4, 1}, {6, 1}, {5.5, 3}}));
  EXPECT_EQ(BatchFrom(1, instance, instance.free_jobs), (std::vector<JobList>{{0, 2}, {1}}));
}

TEST(Heuristic1, AdmitsAJobThatLeavesTheWasteAsItIs) {
  const PlainInstance instance = PlainOf(OneMachine(4, {{3, 1}, {6, 2}}));
  EXPECT_EQ(BatchFrom(1, instance, instance.free_jobs), (std::vector<JobList>{{0, 1}}));
}

TEST(Heuristic1, OnePassOfSwapsCarriesAShortBatchBack) {
  const PlainInstance instance =
      PlainOf(OneMachine(1, {{1, 1, 0.2}, {2, 1, 0.2}, {3, 1, 0.5}, {9, 1, 0.1}}));
  std::vector<JobList> batches = {{0}, {1}, {2}, {3}};
  SwapDominatedNeighbours(instance, batches);
  EXPECT_EQ(batches, (std::vector<JobList>{{1}, {2}, {0}, {3}}));
}

// Lines this long, with so few admissions, are searched through the tree.
TEST(Heuristic1, GivesThePlainBatchesWhereFewJobsGoTogether) {
  struct Shop {
    int capacity;
    int largest_size;
    int families;
    double time_step;
    bool rate_falls_with_time;
  };
  const std::vector<Shop> shops = {
      {1'000'000'000, 3, 1, 0.001, true}, {1'000'000'000, 3, 2, 0.001, false},
      {400, 3, 1, 0.001, false},          {40, 3, 1, 0.001, true},
      {1000, 1000, 1, 0.001, false},      {9, 9, 1, 1, false}};
  Random random(1);
  for (const Shop& shop : shops) {
    Problem problem = PaperProblem(random(), 900, 1, 1);
    for (Stage& stage : problem.stages) stage.capacity = shop.capacity;
    for (Job& job : problem.jobs) {
      job.size = 1 + random.Below(shop.largest_size);
      job.family = std::to_string(random.Below(shop.families));
      job.stage_times[0] = shop.time_step * random.Below(static_cast<int>(10 / shop.time_step));
      if (shop.rate_falls_with_time) job.deterioration_rate = 1 - job.stage_times[0] / 10;
    }
    const PlainInstance instance = PlainOf(problem);
    for (const std::vector<int>& order :
         {instance.free_jobs, SequenceJobs(instance, SequencingRule::kSnpt),
          SequenceJobs(instance, SequencingRule::kJohnson)}) {
      const int position = 1 + random.Below(3);
      EXPECT_EQ(BatchFrom(position, instance, order), PlainBatches(instance, order, position))
          << "capacity " << shop.capacity;
    }
  }
}

}  // namespace
}  // namespace fabsched::paper
