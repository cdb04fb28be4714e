#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <vector>

#include "core/result.h"

namespace fabsched {

// Resumable work that one thread at a time continues.
class Task {
 public:
  virtual ~Task() = default;

  virtual void Continue() = 0;  // For about a millisecond.

  // In moves, or their worth in time. The task is done at 0.
  virtual int64_t work_left() const = 0;
};

// Shares out rounds of independent tasks among whichever threads turn up. A round starts only when
// the last has ended, so results do not depend on the threads' timing. The task with the most work
// left always goes next, so all end together and no thread waits long. Thread-safe.
class TaskBoard {
 public:
  // `next_round` is called by one thread at a time, with no task running. No tasks means the end.
  explicit TaskBoard(std::function<std::vector<Task*>()> next_round)
      : next_round_(std::move(next_round)) {}

  SliceResult RunSlice();

 private:
  struct Waiting {
    int64_t work_left;
    Task* task;
    bool operator<(const Waiting& other) const { return work_left < other.work_left; }
  };

  void Shelve(Task* task);

  const std::function<std::vector<Task*>()> next_round_;
  std::mutex mutex_;
  std::vector<Waiting> waiting_;  // A heap.
  int busy_threads_ = 0;
  bool finished_ = false;
};

}  // namespace fabsched
