#include <algorithm>
#include <cstdint>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "core/model/holding.h"
#include "core/model/measures.h"
#include "core/model/timing_links.h"

namespace fabsched {
namespace {

// Every rule says that one operation starts no earlier than some time after another, so raising
// starts until none is broken gives the least timing. If the rules contradict each other, starts
// rise without end, and the operations' causes come to form a cycle.
//
// The order of the work decides its amount. A fast bench before a slow furnace has all its earliest
// starts at the front, and in that order every hold would ripple through all its later batches. So
// each round sweeps the whole timing first, which brings held batches near those that hold them,
// and then settles the timing from its beginning to its end.
class LeastFixedPoint {
 public:
  LeastFixedPoint(const Instance& instance, const Plan& plan, Timing& timing)
      : instance_(instance),
        plan_(plan),
        timing_(timing),
        links_(instance, plan, timing),
        count_(static_cast<int>(timing.size())),
        cause_(count_, kNoCause),
        rank_(count_),
        is_queued_(count_) {}

  // Returns whether there is such a timing.
  bool Find() {
    do {
      Sweep();
      if (Settle()) return true;
    } while (work_ < kMostWork && !HasCycle());
    return false;
  }

 private:
  static constexpr int kNoCause = -1;

  // Counted in visits to a step. It keeps a contrived plan from taking seconds.
  static constexpr int64_t kMostWork = 20'000'000;

  // Leaves every rule to the queue, which it ranks anew.
  void Sweep() {
    is_queued_.assign(count_, true);
    for (int index = count_ - 1; index >= 0; --index) HoldEarlierSteps(index);
    for (int index = 0; index < count_; ++index) DelayLaterOperations(index);
    std::vector<Entry> entries;
    for (int index = 0; index < count_; ++index) {
      rank_[index] = RankOf(index);
      entries.emplace_back(rank_[index], index);
    }
    queue_ = Queue(std::greater(), std::move(entries));
  }

  // Its start, unless it may hold an earlier step back. It then comes as soon as all that it waits
  // for has, so that a chain of tight limits is settled before the jobs that follow it.
  double RankOf(int index) const {
    const TimedOperation& operation = timing_[index];
    double rank = index > 0 && links_.HasNextOnMachine(index - 1) ? rank_[index - 1] : -kNever;
    bool may_hold = false;
    for (const int job : plan_.batches[operation.batch]) {
      const StepData& step = instance_.step(operation.stage, job);
      if (step.previous_stage == kNoStage) continue;
      rank = std::max(rank, rank_[links_.OperationOf(step.previous_stage, job)]);
      may_hold |= step.max_wait < kNever;
    }
    return may_hold ? rank : operation.start;
  }

  // Returns whether it has emptied the queue in one round's work.
  bool Settle() {
    constexpr int kVisitsPerOperation = 4;
    for (int left = kVisitsPerOperation * count_; left > 0 && !queue_.empty(); --left) {
      if (work_ >= kMostWork) return false;
      const int index = queue_.top().second;
      queue_.pop();
      is_queued_[index] = false;
      DelayLaterOperations(index);
      HoldEarlierSteps(index);
    }
    return queue_.empty();
  }

  void DelayLaterOperations(int index) {
    const TimedOperation& operation = timing_[index];
    if (links_.HasNextOnMachine(index)) {
      Raise(index + 1, operation.end() + timing_[index + 1].preparation.time, index);
    }
    for (const int job : plan_.batches[operation.batch]) {
      ++work_;
      const int next = instance_.step(operation.stage, job).next_stage;
      if (next == kNoStage) continue;
      Raise(links_.OperationOf(next, job), operation.end() + instance_.stages[next].transfer_time,
            index);
    }
  }

  void HoldEarlierSteps(int later) {
    const TimedOperation& operation = timing_[later];
    for (const int job : plan_.batches[operation.batch]) {
      const StepData& step = instance_.step(operation.stage, job);
      if (step.previous_stage == kNoStage) continue;
      const int earlier = links_.OperationOf(step.previous_stage, job);
      const double wait = std::max(step.max_wait, instance_.stages[operation.stage].transfer_time);
      if (WaitOverrun(instance_, wait, timing_[earlier].end(), operation.start) > 0) {
        Raise(earlier, operation.start - wait - timing_[earlier].duration, later);
      }
    }
  }

  void Raise(int index, double start, int cause) {
    TimedOperation& operation = timing_[index];
    if (start <= operation.start) return;
    // A limit that is kept with nothing to spare closes a cycle, which rounding must not condemn.
    if (instance_.Excess(start, operation.start) > 0) cause_[index] = cause;
    operation.start =
        ClearOfDowntimes(instance_, instance_.machines[operation.stage][operation.machine], start,
                         operation.preparation.time, operation.duration);
    // A downtime is jumped only once, so a cycle through it proves nothing.
    if (operation.start > start) cause_[index] = kNoCause;
    if (!is_queued_[index]) queue_.emplace(rank_[index], index);
    is_queued_[index] = true;
  }

  bool HasCycle() const {
    std::vector<int> reached_from(count_, kNoCause);
    for (int first = 0; first < count_; ++first) {
      int index = first;
      for (; index != kNoCause && reached_from[index] == kNoCause; index = cause_[index]) {
        reached_from[index] = first;
      }
      if (index != kNoCause && reached_from[index] == first) return true;
    }
    return false;
  }

  using Entry = std::pair<double, int>;
  using Queue = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;

  const Instance& instance_;
  const Plan& plan_;
  Timing& timing_;
  const TimingLinks links_;
  const int count_;
  std::vector<int> cause_;    // The operation that last raised each.
  std::vector<double> rank_;  // The queue takes the least first.
  std::vector<bool> is_queued_;
  Queue queue_;
  int64_t work_ = 0;
};

}  // namespace

std::optional<Timing> HoldForEveryLimit(const Instance& instance, const Plan& plan, Timing timing) {
  if (!LeastFixedPoint(instance, plan, timing).Find()) return std::nullopt;
  return timing;
}

}  // namespace fabsched
