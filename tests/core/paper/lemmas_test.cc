// What Sec. 3 of the paper proves, and what it only claims.

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/model/random.h"
#include "core/paper/wasted_volume.h"
#include "core/special/plain_timing.h"
#include "core/special/two_stage/bound/instant/makespan_bound.h"
#include "gtest/gtest.h"
#include "tests/core/paper/plain_paper.h"
#include "tests/core/special/plain_plans.h"
#include "tests/support/brute_force.h"

namespace fabsched::paper {
namespace {

// Eq. 3.1.
double WastedVolume(const PlainInstance& instance, const JobList& batch, int position) {
  double filled = 0;
  for (const int job : batch) {
    const PlainJob& data = instance.jobs[job];
    filled += data.time[0] * data.size * std::pow(position, data.rate);
  }
  return instance.capacity * Duration(ProfileOf(instance, batch), 0, position) - filled;
}

double TotalWaste(const PlainInstance& instance, const std::vector<JobList>& batches) {
  double total = 0;
  int position = 0;
  for (const JobList& batch : batches) total += WastedVolume(instance, batch, ++position);
  return total;
}

double MakespanInOrder(const PlainInstance& instance, const std::vector<JobList>& batches) {
  LinePlan plan = BlankPlan(instance);
  plan.batches = batches;
  for (int batch = 0; batch < std::ssize(batches); ++batch) plan.sequences[0][0].push_back(batch);
  return Makespan(instance, plan);
}

// Any two of the jobs fit together.
PlainInstance RandomOneMachine(Random& random, int job_count, double largest_rate = 1) {
  std::vector<SimpleJob> jobs(job_count);
  for (SimpleJob& job : jobs) {
    job = {1 + 9 * random.Unit(), 1 + random.Below(3), largest_rate * random.Unit()};
  }
  return PlainOf(OneMachine(6, jobs));
}

TEST(Lemma1, WastedVolumeByHand) {
  // At position 4, the batch takes 5 * 4^1 and the jobs fill 5 * 2 * 4^0.5 and 3 * 1 * 4^1.
  const PlainInstance instance = PlainOf(OneMachine(6, {{5, 2, 0.5}, {3, 1, 1}}));
  EXPECT_DOUBLE_EQ(WastedVolume(instance, {0, 1}, 4), 6 * 20 - 20 - 12);
}

TEST(Lemma1, WhileTheJobsVolumeIsFixedLessWasteIsLessTime) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const PlainInstance instance = RandomOneMachine(random, 4, /*largest_rate=*/0);
    const std::vector<JobList> one = {{0, 1}, {2, 3}};
    const std::vector<JobList> other = {{0, 2}, {1}, {3}};
    EXPECT_NEAR(TotalWaste(instance, one) - TotalWaste(instance, other),
                6 * (MakespanInOrder(instance, one) - MakespanInOrder(instance, other)), 1e-9);
  }
}

TEST(Lemma1, DoesNotExtendToTheMakespanOfAMachineThatWears) {
  const PlainInstance instance = PlainOf(OneMachine(1, {{10, 1, 1}, {1, 1, 0}}));
  EXPECT_EQ(TotalWaste(instance, {{0}, {1}}), 0);
  EXPECT_EQ(TotalWaste(instance, {{1}, {0}}), 0);
  EXPECT_EQ(MakespanInOrder(instance, {{0}, {1}}), 11);
  EXPECT_EQ(MakespanInOrder(instance, {{1}, {0}}), 21);
}

TEST(Lemma2, AJobIsAdmittedExactlyWhenTheWasteDoesNotRise) {
  Random random(2);
  int admissions = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    const PlainInstance instance = RandomOneMachine(random, 2);
    const int position = 1 + random.Below(30);
    const bool admitted =
        WastedVolumeBatcher(instance, instance.free_jobs).Next(position).size() == 2;
    ASSERT_EQ(admitted,
              WastedVolume(instance, {0, 1}, position) <= WastedVolume(instance, {0}, position));
    admissions += admitted ? 1 : 0;
  }
  EXPECT_GT(admissions, 500);
  EXPECT_LT(admissions, 1500);
}

// As printed, Eq. 3.3 would refuse job 2, which rides free, and admit job 1.
TEST(Lemma2, TheInequalityRunsTheOtherWayThanPrinted) {
  const PlainInstance instance = PlainOf(OneMachine(6, {{2, 1, 0.5}, {10, 1, 1}, {1, 1, 0}}));
  EXPECT_EQ(WastedVolumeBatcher(instance, instance.free_jobs).Next(2), (JobList{0, 2}));
}

TEST(Lemma4, TheLongerAndFasterWearingOfTwoNeighboursIsBetterFirst) {
  Random random(3);
  int dominated_pairs = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const PlainInstance instance = RandomOneMachine(random, 5);
    const std::vector<JobList> batches = {{0}, {1}, {2}, {3}, {4}};
    const int first = random.Below(4);
    const PlainJob& u = instance.jobs[first];
    const PlainJob& v = instance.jobs[first + 1];
    if (u.rate < v.rate || u.time[0] < v.time[0]) continue;
    ++dominated_pairs;
    std::vector<JobList> swapped = batches;
    swapped[first].swap(swapped[first + 1]);
    EXPECT_LT(MakespanInOrder(instance, batches), MakespanInOrder(instance, swapped));
  }
  EXPECT_GT(dominated_pairs, 80);
}

TEST(Lemma4, EverySwapOfHeuristic1ShortensTheMachine) {
  Random random(4);
  int changes = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const PlainInstance instance = RandomOneMachine(random, 8);
    const std::vector<JobList> before = {{0, 1}, {2}, {3, 4}, {5}, {6, 7}};
    std::vector<JobList> after = before;
    SwapDominatedNeighbours(instance, after);
    if (after == before) continue;
    ++changes;
    EXPECT_LT(MakespanInOrder(instance, after), MakespanInOrder(instance, before));
  }
  EXPECT_GT(changes, 100);
}

TEST(PublishedLowerBound, CanExceedTheOptimumWhereOursDoesNot) {
  const Problem problem = OneMachine(2, {{1, 1}, {10, 1}, {10, 1}});
  const PlainInstance instance = PlainOf(problem);
  const std::vector<JobList> filled_shortest_first = {{0, 1}, {2}};  // Sec. 3.3.
  EXPECT_EQ(MakespanInOrder(instance, filled_shortest_first), 20);
  EXPECT_EQ(OptimalMakespan(problem), 11);
  EXPECT_LE(special::two_stage::InstantBound(instance), 11);
}

}  // namespace
}  // namespace fabsched::paper
