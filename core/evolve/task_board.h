#pragma once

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

  // Falls from 1 to 0, when the task is done.
  virtual double part_left() const = 0;
};

// Shares out rounds of independent tasks among whichever threads turn up. A round starts only when
// the last has ended, so results do not depend on the threads' timing. The task that is furthest
// behind always goes next, so all end together and no thread waits long. Thread-safe.
class TaskBoard {
 public:
  // `next_round` is called by one thread at a time, with no task running. No tasks means the end.
  explicit TaskBoard(std::function<std::vector<Task*>()> next_round)
      : next_round_(std::move(next_round)) {}

  SliceResult RunSlice();

 private:
  struct Waiting {
    double part_left;
    Task* task;
  };

  void Shelve(Task* task);

  const std::function<std::vector<Task*>()> next_round_;
  std::mutex mutex_;
  std::vector<Waiting> waiting_;  // A heap.
  int busy_threads_ = 0;
  bool finished_ = false;
};

}  // namespace fabsched
