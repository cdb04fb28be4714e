#include "core/special/two_stage/search/tighten.h"

#include <set>
#include <string>
#include <vector>

#include "core/special/two_stage/construct/dispatch.h"
#include "gtest/gtest.h"
#include "tests/core/special/two_stage/search/search_case.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched::special::two_stage {
namespace {

std::set<std::set<int>> BatchesOf(const LinePlan& plan) {
  std::set<std::set<int>> batches;
  for (const JobList& jobs : plan.batches) batches.emplace(jobs.begin(), jobs.end());
  return batches;
}

// One machine of capacity 10. A size above 10 stands for that less 10, in another family.
PlainInstance JobsOfSizes(const std::vector<int>& sizes) {
  Problem problem{.stages = {{.capacity = 10, .machine_count = 1}}};
  for (const int size : sizes) {
    problem.jobs.push_back({.id = std::to_string(problem.jobs.size()),
                            .stage_times = {1},
                            .size = size % 10,
                            .family = size > 10 ? "other" : ""});
  }
  return PlainOf(problem);
}

TEST(TightenTest, FindsThePackingThatNoSingleMoveReaches) {
  const PlainInstance instance = JobsOfSizes({6, 3, 5, 4, 7, 5});
  const LinePlan loose = DispatchInOrder(instance, {{0, 1}, {2, 3}, {4}, {5}});
  for (int seed = 0; seed < 20; ++seed) {
    Random random(seed);
    EXPECT_EQ(BatchesOf(Tighten(instance, loose, 1, random)),
              (std::set<std::set<int>>{{0, 3}, {1, 4}, {2, 5}}));
  }
}

TEST(TightenTest, KeepsThePlanWhenTheRoomCannotBeUsed) {
  Random random(1);
  for (const std::vector<int>& sizes : {std::vector{6, 6, 6}, {2, 12, 9}}) {
    const PlainInstance instance = JobsOfSizes(sizes);
    const LinePlan plan = DispatchInOrder(instance, {{0}, {1}, {2}});
    EXPECT_EQ(Tighten(instance, plan, 1, random), plan);
  }
}

TEST(TightenTest, GivesAFeasiblePlanForTheWholeModel) {
  int tightened = 0;
  for (int seed = 0; seed < SweepLength(150); ++seed) {
    const SearchCase test(RandomProblem(seed, 1 + seed % 30));
    const LinePlan singles = DispatchLike(test.instance, test.first, {});
    ASSERT_TRUE(test.Accepts(singles)) << seed;
    Random random(seed);
    const LinePlan tight = Tighten(test.instance, singles, 3, random);
    ASSERT_TRUE(test.Accepts(tight)) << seed;
    tightened += tight.batches.size() + 3 == singles.batches.size();
  }
  EXPECT_GT(tightened, FewestHits(50));
}

}  // namespace
}  // namespace fabsched::special::two_stage
