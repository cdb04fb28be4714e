#include "core/evolve/task_board.h"

#include <algorithm>

namespace fabsched {

SliceResult TaskBoard::RunSlice() {
  std::unique_lock lock(mutex_);
  if (finished_) return SliceResult::kFinished;
  if (waiting_.empty() && busy_threads_ > 0) return SliceResult::kBlocked;

  ++busy_threads_;
  if (waiting_.empty()) {
    lock.unlock();
    const std::vector<Task*> round = next_round_();
    lock.lock();
    finished_ = round.empty();
    for (Task* task : round) Shelve(task);
  } else {
    std::ranges::pop_heap(waiting_, {}, &Waiting::part_left);
    Task* const task = waiting_.back().task;
    waiting_.pop_back();
    lock.unlock();
    task->Continue();
    lock.lock();
    Shelve(task);
  }
  --busy_threads_;
  return finished_ ? SliceResult::kFinished : SliceResult::kWorked;
}

void TaskBoard::Shelve(Task* task) {
  if (task->part_left() <= 0) return;
  waiting_.push_back({task->part_left(), task});
  std::ranges::push_heap(waiting_, {}, &Waiting::part_left);
}

}  // namespace fabsched
