#pragma once

#include <condition_variable>
#include <cstdint>
#include <deque>
#include <functional>
#include <list>
#include <mutex>
#include <thread>
#include <vector>

#include "absl/time/time.h"
#include "core/clock.h"
#include "core/result.h"

namespace fabsched::server {

// A fixed number of workers, shared by all calls. Tasks run first, in order of arrival. The time
// that is left goes to searches, in equal shares whatever their number of threads. Thread-safe.
class Pool {
 public:
  using Task = std::function<void()>;
  using Slice = std::function<SliceResult()>;
  using SearchId = int64_t;

  explicit Pool(int workers, const Clock& clock = SteadyClock());

  // Runs the tasks that are left, and drops the searches.
  ~Pool();

  // For a task of a few milliseconds.
  void Post(Task task);

  // Long tasks come after short ones, and leave one worker free unless there is only one.
  void PostLong(Task task);
  // For the rest of a long task that is running. It comes before those that have yet to begin.
  void ResumeLong(Task task);

  // Calls `slice` again and again, on up to `threads` workers at once, until it returns kFinished.
  SearchId Share(int threads, Slice slice);

  // Lets go of a search without waiting for its turn, which a flood of tasks can put off for ever.
  // Does nothing if it has finished.
  void Drop(SearchId id);

  int busy_workers() const;
  absl::Duration busy_time() const;  // Summed over the workers.

 private:
  using Lock = std::unique_lock<std::mutex>;

  struct Search {
    SearchId id = 0;
    Slice slice;
    int threads = 1;
    absl::Duration used;  // On the scale of fair_use_.
    int running = 0;
    int64_t slices_worked = 0;
    bool blocked = false;
    bool finished = false;
  };
  using Searches = std::list<Search>;

  void Work();
  bool LongTaskMayStart() const;
  Searches::iterator NeediestSearch();
  void RunTask(std::deque<Task>& queue, Lock& lock);
  void RunSlice(Searches::iterator search, Lock& lock);
  void RemoveIfFinished(Searches::iterator search);
  template <typename Function>
  absl::Duration RunUnlocked(Lock& lock, Function function);

  const Clock& clock_;
  const int max_long_tasks_;

  mutable std::mutex mutex_;
  std::condition_variable work_available_;
  std::deque<Task> tasks_;
  std::deque<Task> long_tasks_;
  int running_long_tasks_ = 0;
  Searches searches_;
  SearchId last_id_ = 0;
  absl::Duration fair_use_;  // What a search has used that has always taken its share.
  int busy_workers_ = 0;
  absl::Duration busy_time_;
  bool closing_ = false;

  std::vector<std::jthread> workers_;  // Last, so that they are joined first.
};

}  // namespace fabsched::server
