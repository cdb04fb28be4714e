#include <algorithm>
#include <vector>

#include "core/model/holding.h"
#include "core/model/timing_links.h"

namespace fabsched {
namespace {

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
                    const TimingLinks& links, const TimedOperation& operation) {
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
    const double start = timing[links.OperationOf(step.next_stage, job)].start - operation.duration;
    leeway.latest = std::min(leeway.latest, start - instance.stages[step.next_stage].transfer_time);
    leeway.wanted = std::max(leeway.wanted, start - instance.step(step.next_stage, job).max_wait);
  }
  return leeway;
}

}  // namespace

Timing HoldWithinSlack(const Instance& instance, const Plan& plan, Timing timing) {
  const TimingLinks links(instance, plan, timing);
  std::vector<Leeway> leeways(timing.size());
  // A machine at a time, from the last: backwards for the latest starts, then forwards.
  for (int last = static_cast<int>(timing.size()) - 1, first = 0; last >= 0; last = first - 1) {
    double latest_end = kNever;
    for (first = last;; --first) {
      const TimedOperation& operation = timing[first];
      Leeway& leeway = leeways[first] = LeewayOfJobs(instance, plan, timing, links, operation);
      leeway.latest = std::min(leeway.latest, latest_end - operation.duration);
      leeway.latest =
          std::max(operation.start, BeforeDowntimes(instance, operation, leeway.latest));
      latest_end = leeway.latest - operation.preparation.time;
      if (first == 0 || !links.HasNextOnMachine(first - 1)) break;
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
