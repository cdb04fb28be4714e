#include "core/model/holding.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <ranges>
#include <utility>
#include <vector>

#include "core/model/measures.h"

namespace fabsched {
namespace {

// By step: the index of its operation in the timing.
std::vector<int> OperationsOfSteps(const Instance& instance, const Plan& plan,
                                   const Timing& timing) {
  std::vector<int> operation_of(instance.steps.size());
  for (int index = 0; index < std::ssize(timing); ++index) {
    for (const int job : plan.batches[timing[index].batch]) {
      operation_of[instance.StepIndex(timing[index].stage, job)] = index;
    }
  }
  return operation_of;
}

bool HasNextOnMachine(const Timing& timing, int index) {
  return index + 1 < std::ssize(timing) && timing[index + 1].stage == timing[index].stage &&
         timing[index + 1].machine == timing[index].machine;
}

// Every rule says that one operation starts no earlier than some time after another, so raising
// starts until none is broken gives the least timing. If the rules contradict each other, starts
// rise without end, and the operations' causes come to form a cycle.
class LeastFixedPoint {
 public:
  LeastFixedPoint(const Instance& instance, const Plan& plan, Timing& timing)
      : instance_(instance),
        plan_(plan),
        timing_(timing),
        operation_of_(OperationsOfSteps(instance, plan, timing)),
        cause_(timing.size(), kNoCause),
        is_queued_(timing.size()) {
    for (const TimedOperation& operation : timing) earliest_.push_back(operation.start);
  }

  // Returns whether there is such a timing.
  bool Find() {
    for (int index = 0; index < std::ssize(timing_); ++index) HoldEarlierSteps(index);
    for (int64_t steps = 1; !queue_.empty(); ++steps) {
      if (steps % std::ssize(timing_) == 0 && (steps > kMostSteps || HasCycle())) return false;
      const int index = queue_.top().second;
      queue_.pop();
      is_queued_[index] = false;
      DelayLaterOperations(index);
      HoldEarlierSteps(index);
    }
    return true;
  }

 private:
  static constexpr int kNoCause = -1;
  static constexpr int64_t kMostSteps = 2'000'000;  // Keeps a contrived plan from taking seconds.

  void DelayLaterOperations(int index) {
    const TimedOperation& operation = timing_[index];
    if (HasNextOnMachine(timing_, index)) {
      Raise(index + 1, operation.end() + timing_[index + 1].preparation.time, index);
    }
    for (const int job : plan_.batches[operation.batch]) {
      const int next = instance_.step(operation.stage, job).next_stage;
      if (next == kNoStage) continue;
      Raise(operation_of_[instance_.StepIndex(next, job)],
            operation.end() + instance_.stages[next].transfer_time, index);
    }
  }

  void HoldEarlierSteps(int index) {
    const TimedOperation& operation = timing_[index];
    for (const int job : plan_.batches[operation.batch]) {
      const StepData& step = instance_.step(operation.stage, job);
      if (step.previous_stage == kNoStage) continue;
      const int earlier = operation_of_[instance_.StepIndex(step.previous_stage, job)];
      const double wait = std::max(step.max_wait, instance_.stages[operation.stage].transfer_time);
      if (WaitOverrun(instance_, wait, timing_[earlier].end(), operation.start) > 0) {
        Raise(earlier, operation.start - wait - timing_[earlier].duration, index);
      }
    }
  }

  void Raise(int index, double start, int cause) {
    TimedOperation& operation = timing_[index];
    if (start <= operation.start) return;
    operation.start =
        ClearOfDowntimes(instance_, instance_.machines[operation.stage][operation.machine], start,
                         operation.preparation.time, operation.duration);
    // A downtime is jumped only once, so a cycle through it proves nothing.
    cause_[index] = operation.start > start ? kNoCause : cause;
    if (!is_queued_[index]) queue_.emplace(earliest_[index], index);
    is_queued_[index] = true;
  }

  bool HasCycle() const {
    std::vector<int> reached_from(timing_.size(), kNoCause);
    for (int first = 0; first < std::ssize(timing_); ++first) {
      int index = first;
      for (; index != kNoCause && reached_from[index] == kNoCause; index = cause_[index]) {
        reached_from[index] = first;
      }
      if (index != kNoCause && reached_from[index] == first) return true;
    }
    return false;
  }

  using Entry = std::pair<double, int>;

  const Instance& instance_;
  const Plan& plan_;
  Timing& timing_;
  const std::vector<int> operation_of_;
  std::vector<double> earliest_;
  std::vector<int> cause_;  // The operation that last raised each.
  std::vector<bool> is_queued_;
  // By earliest start, so that the schedule settles from its beginning to its end.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

// The last start up to `start` at which the operation and its preparation miss every downtime.
double BeforeDowntimes(const Instance& instance, const TimedOperation& operation, double start) {
  const std::vector<Downtime>& downtimes =
      instance.machines[operation.stage][operation.machine].downtimes;
  auto after = std::ranges::partition_point(downtimes, [&](const Downtime& downtime) {
    return instance.Excess(start + operation.duration, downtime.start_time) > 0;
  });
  for (; after != downtimes.begin(); --after) {
    if (instance.Excess(after[-1].end_time + operation.preparation.time, start) == 0) break;
    start = after[-1].start_time - operation.duration;
  }
  return start;
}

struct Leeway {
  double wanted;  // The start that its jobs' limits ask for.
  double latest;
};

// What the operation's jobs ask and allow, given the timing of the later stages.
Leeway LeewayOfJobs(const Instance& instance, const Plan& plan, const Timing& timing,
                    const std::vector<int>& operation_of, const TimedOperation& operation) {
  Leeway leeway = {.wanted = operation.start, .latest = kNever};
  for (const int job : plan.batches[operation.batch]) {
    const StepData& step = instance.step(operation.stage, job);
    if (step.previous_stage == kNoStage) {
      leeway.latest = std::min(leeway.latest, instance.routes[job].release + step.max_wait);
    }
    if (step.next_stage == kNoStage) {
      leeway.latest = operation.start;
      break;
    }
    const double start =
        timing[operation_of[instance.StepIndex(step.next_stage, job)]].start - operation.duration;
    leeway.latest = std::min(leeway.latest, start - instance.stages[step.next_stage].transfer_time);
    leeway.wanted = std::max(leeway.wanted, start - instance.step(step.next_stage, job).max_wait);
  }
  return leeway;
}

}  // namespace

std::optional<Timing> HoldForEveryLimit(const Instance& instance, const Plan& plan, Timing timing) {
  if (!LeastFixedPoint(instance, plan, timing).Find()) return std::nullopt;
  return timing;
}

Timing HoldWithinSlack(const Instance& instance, const Plan& plan, Timing timing) {
  const std::vector<int> operation_of = OperationsOfSteps(instance, plan, timing);
  std::vector<Leeway> leeways(timing.size());
  // A machine at a time, from the last: backwards for the latest starts, then forwards.
  for (int last = static_cast<int>(timing.size()) - 1, first = 0; last >= 0; last = first - 1) {
    double latest_end = kNever;
    for (first = last;; --first) {
      const TimedOperation& operation = timing[first];
      Leeway& leeway = leeways[first] =
          LeewayOfJobs(instance, plan, timing, operation_of, operation);
      leeway.latest = std::min(leeway.latest, latest_end - operation.duration);
      leeway.latest =
          std::max(operation.start, BeforeDowntimes(instance, operation, leeway.latest));
      latest_end = leeway.latest - operation.preparation.time;
      if (first == 0 || !HasNextOnMachine(timing, first - 1)) break;
    }
    double free = -kNever;
    for (int index = first; index <= last; ++index) {
      TimedOperation& operation = timing[index];
      const double start =
          ClearOfDowntimes(instance, instance.machines[operation.stage][operation.machine],
                           std::max(leeways[index].wanted, free + operation.preparation.time),
                           operation.preparation.time, operation.duration);
      operation.start = std::min(start, leeways[index].latest);
      free = operation.end();
    }
  }
  return timing;
}

}  // namespace fabsched
