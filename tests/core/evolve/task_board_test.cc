#include "core/evolve/task_board.h"

#include <functional>
#include <string>
#include <utility>

#include "gtest/gtest.h"

namespace fabsched {
namespace {

class CountedTask final : public Task {
 public:
  CountedTask(int slices, std::function<void()> work) : slices_(slices), work_(std::move(work)) {}

  void Continue() override {
    work_();
    ++done_;
  }
  double part_left() const override { return 1 - static_cast<double>(done_) / slices_; }

 private:
  const int slices_;
  const std::function<void()> work_;
  int done_ = 0;
};

TEST(TaskBoardTest, KeepsTasksAbreastAndStartsARoundOnlyAfterTheLast) {
  std::string log;
  CountedTask longer(5, [&] { log += 'L'; });
  CountedTask shorter(2, [&] { log += 's'; });
  CountedTask later(1, [&] { log += '!'; });
  longer.Continue();
  std::vector<std::vector<Task*>> rounds = {{}, {&later}, {&longer, &shorter}};
  TaskBoard board([&] {
    std::vector<Task*> round = rounds.back();
    rounds.pop_back();
    return round;
  });
  while (board.RunSlice() != SliceResult::kFinished) continue;
  EXPECT_EQ(log, "LsLLsLL!");
  EXPECT_EQ(board.RunSlice(), SliceResult::kFinished);
}

TEST(TaskBoardTest, BlocksASecondCallerWhileTheOnlyTaskRuns) {
  TaskBoard* board = nullptr;
  SliceResult meanwhile = SliceResult::kWorked;
  CountedTask only(1, [&] { meanwhile = board->RunSlice(); });
  TaskBoard the_board([&] { return std::vector<Task*>{&only}; });
  board = &the_board;
  EXPECT_EQ(board->RunSlice(), SliceResult::kWorked);
  EXPECT_EQ(board->RunSlice(), SliceResult::kWorked);
  EXPECT_EQ(meanwhile, SliceResult::kBlocked);
}

}  // namespace
}  // namespace fabsched
