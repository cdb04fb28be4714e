#include "core/solution/loading.h"

#include <algorithm>

namespace fabsched {

Loader::Loader(const Instance& instance, const TimedPlan& timed)
    : plan_(timed.plan), solution_(instance) {
  const Timing& timing = timed.timing;
  const Precedence precedence(instance, plan_);
  // In order of time, a hold has few batches to ripple through.
  order_ = precedence.order();
  std::ranges::stable_sort(order_, {}, [&](int batch) { return timing[batch].start; });
  for (const Limit& limit : instance.limits.all()) {
    if (limit.from == kNoStep) continue;
    const double expiry = timing[precedence.BatchOf(limit.from)].end() + limit.hold_wait;
    if (instance.Excess(timing[precedence.BatchOf(limit.to)].start, expiry) > 0)
      solution_.Waive(limit, true);
  }
  solution_.Settle();
  solution_.Commit();
}

void Loader::Continue() {
  const int64_t end = solution_.effort() + kEffortPerSlice;
  while (!done() && solution_.effort() < end) solution_.Append(plan_[order_[next_++]]);
}

bool DropNeedlessCleaning(Solution& solution, BatchId id) {
  if (!solution.links(id).asks_cleaning) return false;
  const Score before = solution.score();
  solution.AskCleaning(id, false);
  const bool drops = solution.Settle({.effort = solution.effort() + kEffortPerSlice}) &&
                     solution.score() <= before;
  if (drops) {
    solution.Commit();
  } else {
    solution.Undo();
  }
  return drops;
}

bool NeedsModelsTiming(const Solution& solution) {
  // With more, the model's other timings would take longer than a slice, and seldom gain.
  constexpr int kMostStepsToRetime = 5'000;
  const Instance& instance = solution.instance();
  const bool may_differ = instance.PricesLimits() || solution.terms().overrun > 0;
  return (may_differ && instance.step_count() <= kMostStepsToRetime) ||
         std::ranges::any_of(instance.limits.all(),
                             [&](const Limit& limit) { return solution.IsWaived(limit); });
}

TimedPlan ToOffer(const Solution& solution) {
  TimedPlan timed = solution.ToTimedPlan();
  if (NeedsModelsTiming(solution)) timed.timing = TimePlan(solution.instance(), timed.plan);
  return timed;
}

}  // namespace fabsched
