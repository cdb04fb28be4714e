#include "server/pool/pool.h"

#include <algorithm>
#include <utility>

namespace fabsched::server {
namespace {

// A running slice is charged this much in advance, so that free workers spread over the searches.
constexpr absl::Duration kUsualSlice = absl::Milliseconds(1);

// A search that cannot use its share saves up this much at most, or it would later starve others.
constexpr absl::Duration kMaxCredit = absl::Milliseconds(5);

}  // namespace

Pool::Pool(int workers, const Clock& clock)
    : clock_(clock), max_long_tasks_(std::max(1, workers - 1)) {
  workers_.reserve(workers);
  for (int i = 0; i < workers; ++i) workers_.emplace_back([this] { Work(); });
}

Pool::~Pool() {
  const Lock lock(mutex_);
  closing_ = true;
  work_available_.notify_all();
}

void Pool::Post(Task task) {
  const Lock lock(mutex_);
  tasks_.push_back(std::move(task));
  work_available_.notify_one();
}

void Pool::PostLong(Task task) {
  const Lock lock(mutex_);
  long_tasks_.push_back(std::move(task));
  work_available_.notify_one();
}

void Pool::ResumeLong(Task task) {
  const Lock lock(mutex_);
  long_tasks_.push_front(std::move(task));
}

Pool::SearchId Pool::Share(int threads, Slice slice) {
  const Lock lock(mutex_);
  searches_.push_back(
      {.id = ++last_id_, .slice = std::move(slice), .threads = threads, .used = fair_use_});
  work_available_.notify_one();
  return last_id_;
}

void Pool::Drop(SearchId id) {
  const Lock lock(mutex_);
  const auto search = std::ranges::find(searches_, id, &Search::id);
  if (search == searches_.end()) return;
  search->finished = true;
  RemoveIfFinished(search);
  work_available_.notify_one();
}

int Pool::busy_workers() const {
  const Lock lock(mutex_);
  return busy_workers_;
}

absl::Duration Pool::busy_time() const {
  const Lock lock(mutex_);
  return busy_time_;
}

void Pool::Work() {
  Lock lock(mutex_);
  while (true) {
    if (!tasks_.empty()) {
      RunTask(tasks_, lock);
    } else if (LongTaskMayStart()) {
      ++running_long_tasks_;
      RunTask(long_tasks_, lock);
      --running_long_tasks_;
    } else if (closing_) {
      return;
    } else if (const auto search = NeediestSearch(); search != searches_.end()) {
      RunSlice(search, lock);
    } else {
      work_available_.wait(lock);
    }
  }
}

bool Pool::LongTaskMayStart() const {
  return !long_tasks_.empty() && running_long_tasks_ < max_long_tasks_;
}

// A scan: it costs under a microsecond at the usual number of calls, against a slice of 1,000.
Pool::Searches::iterator Pool::NeediestSearch() {
  auto neediest = searches_.end();
  for (auto search = searches_.begin(); search != searches_.end(); ++search) {
    if (search->finished || search->blocked || search->running >= search->threads) continue;
    if (neediest == searches_.end() || search->used < neediest->used) neediest = search;
  }
  return neediest;
}

template <typename Function>
absl::Duration Pool::RunUnlocked(Lock& lock, Function function) {
  ++busy_workers_;
  // Each worker that starts wakes the next, so no work waits while a worker sleeps.
  if (!tasks_.empty() || LongTaskMayStart() || NeediestSearch() != searches_.end()) {
    work_available_.notify_one();
  }
  lock.unlock();
  const absl::Duration start = clock_.Now();
  function();
  const absl::Duration taken = clock_.Now() - start;
  lock.lock();
  --busy_workers_;
  busy_time_ += taken;
  return taken;
}

void Pool::RunTask(std::deque<Task>& queue, Lock& lock) {
  Task task = std::move(queue.front());
  queue.pop_front();
  RunUnlocked(lock, [&] { std::exchange(task, nullptr)(); });
}

void Pool::RunSlice(Searches::iterator search, Lock& lock) {
  fair_use_ = std::max(fair_use_, search->used);
  search->used = std::max(search->used, fair_use_ - kMaxCredit) + kUsualSlice;
  ++search->running;
  const int64_t worked_before = search->slices_worked;

  SliceResult result = SliceResult::kWorked;
  const absl::Duration taken = RunUnlocked(lock, [&] { result = search->slice(); });

  search->used += taken - kUsualSlice;
  // Without this, a stream of short calls would keep it from ever reaching the older searches.
  fair_use_ += taken / std::ssize(searches_);
  --search->running;
  if (result == SliceResult::kWorked) ++search->slices_worked;
  if (result == SliceResult::kFinished) search->finished = true;
  // The awaited slice may have returned in the meantime, and then nobody would end the wait.
  search->blocked = result == SliceResult::kBlocked && search->running > 0 &&
                    search->slices_worked == worked_before;
  RemoveIfFinished(search);
}

void Pool::RemoveIfFinished(Searches::iterator search) {
  if (!search->finished || search->running > 0) return;
  // Freeing a big solver takes a while, so a task carries it out from under the lock.
  tasks_.emplace_back([slice = std::move(search->slice)] {});
  searches_.erase(search);
}

}  // namespace fabsched::server
