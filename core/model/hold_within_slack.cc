#include <algorithm>
#include <vector>

#include "core/model/holding.h"

namespace fabsched {
namespace {

// Holding a batch makes slack for its jobs' earlier steps, so each pass reaches one step further.
constexpr int kMostPasses = 10;

// The last start up to `start` at which the batch and its preparation miss every downtime.
double BeforeDowntimes(const Instance& instance, const PlannedBatch& batch,
                       const BatchTiming& timing, double start) {
  const std::vector<Downtime>& downtimes = instance.machines[batch.stage][batch.machine].downtimes;
  auto after = std::ranges::partition_point(downtimes, [&](const Downtime& downtime) {
    return instance.Excess(start + timing.duration, downtime.start_time) > 0;
  });
  for (; after != downtimes.begin(); --after) {
    if (instance.Excess(after[-1].end_time + timing.preparation.time, start) == 0) break;
    start = after[-1].start_time - timing.duration;
  }
  return start;
}

struct Leeway {
  double wanted;  // The start that its jobs' limits ask for.
  double latest;
};

// What the batch's jobs ask and allow, given the timing of their later steps.
Leeway LeewayOfJobs(const Instance& instance, const Plan& plan, const Precedence& precedence,
                    const Timing& timing, int batch) {
  const auto start_to_meet = [&](int later_step) {
    return timing[precedence.BatchOf(later_step)].start - timing[batch].duration;
  };
  Leeway leeway = {.wanted = timing[batch].start, .latest = kNever};
  for (const int step : plan[batch].steps) {
    if (instance.steps[step].is_last) return {timing[batch].start, timing[batch].start};
    leeway.latest =
        std::min(leeway.latest, start_to_meet(step + 1) - instance.steps[step + 1].delay);
    for (const Limit& limit : instance.limits.To(step)) {
      if (limit.from == kNoStep) leeway.latest = std::min(leeway.latest, limit.wait);
    }
    for (const Limit& limit : instance.limits.From(step)) {
      leeway.wanted = std::max(leeway.wanted, start_to_meet(limit.to) - limit.wait);
    }
  }
  return leeway;
}

// Backwards for the latest starts, and then forwards. Returns whether it held any batch.
bool HoldOnce(const Instance& instance, const Plan& plan, const Precedence& precedence,
              Timing& timing) {
  const int count = static_cast<int>(plan.size());
  std::vector<Leeway> leeways(count);
  for (int batch = count - 1; batch >= 0; --batch) {
    Leeway& leeway = leeways[batch] = LeewayOfJobs(instance, plan, precedence, timing, batch);
    if (precedence.HasNextOnMachine(batch)) {
      const double latest_end = leeways[batch + 1].latest - timing[batch + 1].preparation.time;
      leeway.latest = std::min(leeway.latest, latest_end - timing[batch].duration);
    }
    leeway.latest = BeforeDowntimes(instance, plan[batch], timing[batch], leeway.latest);
    // Slack that is only rounding would turn a start of 0 into 2e-16, for no reason.
    if (instance.Excess(leeway.latest + timing[batch].duration, timing[batch].end()) == 0) {
      leeway.latest = timing[batch].start;
    }
  }
  bool held = false;
  for (int batch = 0; batch < count; ++batch) {
    const double wanted =
        std::max(leeways[batch].wanted, PreparedTime(instance, plan, precedence, timing, batch));
    const double start = std::min(ClearOfDowntimes(instance, plan[batch], timing[batch], wanted),
                                  leeways[batch].latest);
    held |= start > timing[batch].start;
    timing[batch].start = start;
  }
  return held;
}

}  // namespace

Timing HoldWithinSlack(const Instance& instance, const Plan& plan, const Precedence& precedence,
                       Timing timing) {
  for (int pass = 0; pass < kMostPasses; ++pass) {
    if (!HoldOnce(instance, plan, precedence, timing)) break;
  }
  return timing;
}

}  // namespace fabsched
