#include "core/special/generations/child.h"

#include <deque>
#include <utility>
#include <vector>

#include "core/special/two_stage/search/makespan_search.h"
#include "gtest/gtest.h"
#include "tests/core/special/two_stage/search/search_case.h"
#include "tests/support/fake_clock.h"
#include "tests/support/problems.h"

namespace fabsched::special::two_stage {
namespace {

TEST(ChildTaskTest, ChildrenThatRaceADeadlineGetEqualTurnsAfterAStall) {
  const SearchCase test(PaperProblem(1, 40, 2, 2));
  const Instance instance = Instance::From(test.problem);
  FakeClock clock;
  Incumbent incumbent(instance, 0, clock, clock.Now());
  incumbent.Offer(ToPlan(instance, test.first), Operator::kNone);
  const auto search = MakeMakespanSearch(instance, test.space.horizon());
  std::deque<ChildTask> children;
  std::vector<Task*> round;
  for (int rank = 0; rank < 6; ++rank) {
    const ChildPlan recipe{
        .source = Operator::kLocalSearch,
        .conceive = [&](Random& /*random*/) { return test.first; },
        .brief = {Intent::kReheat, {1'000'000'000, 10'000, 40, 20, true}, &test.likeness.table()},
        .seed = static_cast<uint64_t>(rank)};
    round.push_back(
        &children.emplace_back(*search, incumbent, recipe, absl::Milliseconds(120), rank));
  }
  TaskBoard board([&] { return std::exchange(round, {}); });
  for (int slice = 0; board.RunSlice() != SliceResult::kFinished; ++slice) {
    clock.Advance(absl::Milliseconds(slice == 2 ? 15 : 1));
  }

  for (ChildTask& child : children) {
    EXPECT_TRUE(child.TakeMember().has_value());
    EXPECT_NEAR(static_cast<double>(child.moves_tried()) /
                    static_cast<double>(children.front().moves_tried()),
                1, 0.25);
  }
}

}  // namespace
}  // namespace fabsched::special::two_stage
