#include "core/paper/decoder.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/special/plain_timing.h"
#include "core/special/sequencing.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/core/paper/plain_paper.h"
#include "tests/core/special/plain_plans.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched::paper {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

std::vector<std::vector<int>> RunsOf(const std::vector<int>& order, const Separators& separators) {
  std::vector<std::vector<int>> runs;
  for (const auto run : CutIntoRuns(order, separators)) runs.emplace_back(run.begin(), run.end());
  return runs;
}

TEST(Encoding, Figure3CutsEightJobsForThreeMachines) {
  const Keys keys = {0.3F, 0.1F, 0.9F, 0.5F, 0.2F, 0.7F, 0.0F, 0.8F, 0.6F, 0.4F};
  EXPECT_THAT(RunsOf({1, 2, 3, 4, 5, 6, 7, 8}, FindSeparators(keys, 2)),
              ElementsAre(ElementsAre(1, 2), ElementsAre(3, 4, 5, 6), ElementsAre(7, 8)));
}

TEST(Encoding, RunsMayBeEmpty) {
  EXPECT_THAT(RunsOf({1, 2}, {0, 3, 4}),
              ElementsAre(IsEmpty(), ElementsAre(1, 2), IsEmpty(), IsEmpty()));
}

TEST(Encoding, SeparatorsAreTheLargestKeysAndTheEarliestOfEquals) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    Keys keys(random.Below(30));
    for (float& key : keys) key = static_cast<float>(random.Below(8)) / 8;
    const int count = random.Below(static_cast<int>(keys.size()) + 1);
    Separators expected(keys.size());
    std::iota(expected.begin(), expected.end(), 0);
    std::ranges::stable_sort(expected, {}, [&](int place) { return -keys[place]; });
    expected.resize(count);
    std::ranges::sort(expected);
    ASSERT_EQ(FindSeparators(keys, count), expected);
  }
}

TEST(Encoding, EvenSeparatorsShareTheJobsOut) {
  EXPECT_THAT(RunsOf({1, 2, 3, 4, 5}, EvenSeparators({.job_count = 5, .separator_count = 2})),
              ElementsAre(ElementsAre(1), ElementsAre(2, 3), ElementsAre(4, 5)));
}

TEST(Decoder, WorksAScheduleByHand) {
  const PlainInstance instance = PlainOf({
      .stages = {{.capacity = 2, .machine_count = 2}, {.capacity = 2, .machine_count = 2}},
      .jobs = {{"A", {1, 4}, 2, 1}, {"B", {3, 3}, 2, 1}, {"C", {4, 3}, 1, 0}, {"D", {2, 6}, 1, 0}},
  });
  // B swaps ahead of A: they end stage 1 at 3 and 5, and CD at 4. At stage 2, B runs from 3 to 6
  // and CD from 4 to 10; A would end at 14 after B, and at 18 after CD.
  const LinePlan plan = Decode(instance, SequenceJobs(instance, SequencingRule::kSnpt), {2});
  EXPECT_EQ(plan, (LinePlan{.batches = {{1}, {0}, {2, 3}},
                            .sequences = {{{{0, 1}, {2}}, {{0, 1}, {2}}}}}));
  EXPECT_EQ(Makespan(instance, plan), 14);
}

void ExpectThePlainPlan(const Problem& problem, SequencingRule rule, Random& random) {
  const PlainInstance instance = PlainOf(problem);
  const std::vector<int> order = SequenceJobs(instance, rule);
  std::vector<int> cuts(instance.machine_count(0) - 1);
  for (int& cut : cuts) cut = random.Below(static_cast<int>(order.size()) + 1);
  std::ranges::sort(cuts);
  Separators separators;
  for (const int cut : cuts) separators.push_back(cut + static_cast<int>(separators.size()));
  EXPECT_EQ(Decode(instance, order, separators), PlainDecode(instance, order, cuts));
}

TEST(Decoder, EqualsThePlainRestatementOnTheWholeModel) {
  Random random(2);
  for (int seed = 0; seed < SweepLength(1500) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    ExpectThePlainPlan(RandomProblem(seed, random.Below(50)),
                       static_cast<SequencingRule>(random.Below(3)), random);
  }
}

TEST(Decoder, EqualsThePlainRestatementWithManyMachinesAndTies) {
  Random random(3);
  for (int seed = 0; seed < SweepLength(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = PaperProblem(seed, 200, 1 + random.Below(40), 0);
    for (int machine = 0; machine <= seed; ++machine) {
      problem.stages[1].machines.push_back(
          {std::to_string(machine), 5.0 * random.Below(4), random.Below(4)});
    }
    for (Job& job : problem.jobs) {
      job.stage_times = {1.0 * random.Below(5), 4.0 * random.Below(5)};
      job.deterioration_rate = random.Chance(0.2) ? 1 : 0;
    }
    ExpectThePlainPlan(problem, SequencingRule::kSnpt, random);
  }
}

}  // namespace
}  // namespace fabsched::paper
