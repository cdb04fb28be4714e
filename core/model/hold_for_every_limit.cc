#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <ranges>
#include <utility>
#include <vector>

#include "core/model/holding.h"

namespace fabsched {
namespace {

// Every rule says that one batch starts no earlier than some time after another, so raising starts
// until none is broken gives the least timing. If the rules contradict each other, starts rise
// without end, and the batches' causes come to form a circle.
//
// The order of the work decides its amount. A fast bench before a slow furnace has all its earliest
// starts at the front, and in that order every hold would ripple through all its later batches. So
// each round sweeps the whole timing first, which brings held batches near those that hold them,
// and then settles the timing from its beginning to its end.
class LeastFixedPoint {
 public:
  LeastFixedPoint(const Instance& instance, const Plan& plan, const Precedence& precedence,
                  std::vector<bool> is_waived)
      : instance_(instance),
        plan_(plan),
        precedence_(precedence),
        count_(static_cast<int>(plan.size())),
        rank_(count_),
        is_waived_(std::move(is_waived)) {
    is_waived_.resize(instance.limits.all().size());
  }

  std::optional<Timing> Find(const Timing& earliest) && {
    constexpr int kMostStarts = 8;
    for (int start = 0; start < kMostStarts && work_ < kMostWork; ++start) {
      timing_ = earliest;
      cause_.assign(count_, {});
      do {
        Sweep();
        if (Settle()) return std::move(timing_);
      } while (work_ < kMostWork && !BreakCircles());
    }
    return std::nullopt;
  }

 private:
  static constexpr int kNoCause = -1;
  // Counted in visits to a step. It keeps a contrived plan from taking seconds.
  static constexpr int64_t kMostWork = 20'000'000;

  // What last raised a batch.
  struct Cause {
    int batch = kNoCause;
    const Limit* limit = nullptr;  // If it was held.
  };

  // Leaves every rule to the queue, which it ranks anew.
  void Sweep() {
    is_queued_.assign(count_, true);
    const std::vector<int>& order = precedence_.order();
    for (const int batch : order | std::views::reverse) HoldEarlierSteps(batch);
    for (const int batch : order) DelayLaterBatches(batch);
    std::vector<Entry> entries;
    for (const int batch : order) {
      rank_[batch] = RankOf(batch);
      entries.emplace_back(rank_[batch], batch);
    }
    queue_ = Queue(std::greater(), std::move(entries));
  }

  // Its start, unless it may hold an earlier step back. It then comes as soon as all that it waits
  // for has, so that a chain of tight limits is settled before the jobs that follow it.
  double RankOf(int batch) const {
    double rank = precedence_.HasPreviousOnMachine(batch) ? rank_[batch - 1] : -kNever;
    bool may_hold = false;
    for (const int step : plan_[batch].steps) {
      if (instance_.steps[step].is_first) continue;
      rank = std::max(rank, rank_[precedence_.BatchOf(step - 1)]);
      may_hold |= !instance_.limits.To(step).empty();
    }
    return may_hold ? rank : timing_[batch].start;
  }

  // Returns whether it has emptied the queue in one round's work.
  bool Settle() {
    constexpr int kVisitsPerBatch = 4;
    for (int left = kVisitsPerBatch * count_; left > 0 && !queue_.empty(); --left) {
      if (work_ >= kMostWork) return false;
      const int batch = queue_.top().second;
      queue_.pop();
      is_queued_[batch] = false;
      DelayLaterBatches(batch);
      HoldEarlierSteps(batch);
    }
    return queue_.empty();
  }

  void DelayLaterBatches(int batch) {
    const double end = timing_[batch].end();
    if (precedence_.HasNextOnMachine(batch)) {
      Raise(batch + 1, end + timing_[batch + 1].preparation.time, {batch});
    }
    for (const int step : plan_[batch].steps) {
      ++work_;
      if (instance_.steps[step].is_last) continue;
      Raise(precedence_.BatchOf(step + 1), end + instance_.steps[step + 1].delay, {batch});
    }
  }

  void HoldEarlierSteps(int later) {
    const double start = timing_[later].start;
    for (const int step : plan_[later].steps) {
      for (const Limit& limit : instance_.limits.To(step)) {
        if (limit.from == kNoStep || is_waived_[limit.index]) continue;
        const int earlier = precedence_.BatchOf(limit.from);
        if (instance_.Excess(start, timing_[earlier].end() + limit.hold_wait) > 0) {
          Raise(earlier, start - limit.hold_wait - timing_[earlier].duration, {later, &limit});
        }
      }
    }
  }

  void Raise(int batch, double start, Cause cause) {
    BatchTiming& timing = timing_[batch];
    if (start <= timing.start) return;
    // A limit that is kept with nothing to spare closes a circle, which rounding must not condemn.
    if (instance_.Excess(start, timing.start) > 0) cause_[batch] = cause;
    timing.start = ClearOfDowntimes(instance_, plan_[batch], timing, start);
    // A downtime is jumped only once, so a circle through it proves nothing.
    if (timing.start > start) cause_[batch] = {};
    if (!is_queued_[batch]) queue_.emplace(rank_[batch], batch);
    is_queued_[batch] = true;
  }

  // Waives a limit on each circle of causes, and returns whether there were any.
  bool BreakCircles() {
    bool found = false;
    std::vector<int> reached_from(count_, kNoCause);
    for (int first = 0; first < count_; ++first) {
      int batch = first;
      for (; batch != kNoCause && reached_from[batch] == kNoCause; batch = cause_[batch].batch) {
        reached_from[batch] = first;
      }
      if (batch == kNoCause || reached_from[batch] != first) continue;
      while (cause_[batch].limit == nullptr) batch = cause_[batch].batch;
      is_waived_[cause_[batch].limit->index] = true;
      found = true;
    }
    return found;
  }

  using Entry = std::pair<double, int>;
  using Queue = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;

  const Instance& instance_;
  const Plan& plan_;
  const Precedence& precedence_;
  const int count_;
  Timing timing_;
  std::vector<Cause> cause_;
  std::vector<double> rank_;  // The queue takes the least first.
  std::vector<bool> is_queued_;
  std::vector<bool> is_waived_;  // By limit.
  Queue queue_;
  int64_t work_ = 0;
};

}  // namespace

std::optional<Timing> HoldForEveryLimit(const Instance& instance, const Plan& plan,
                                        const Precedence& precedence, const Timing& earliest,
                                        std::vector<bool> is_waived) {
  return LeastFixedPoint(instance, plan, precedence, std::move(is_waived)).Find(earliest);
}

}  // namespace fabsched
