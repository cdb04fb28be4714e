// How a change of times spreads: forwards along machines and routes, and then, once no start can
// fall any more, backwards along limits too.
#include <algorithm>

#include "core/solution/solution.h"

namespace fabsched {
namespace {

constexpr int kEffortPerSettle = 30;
constexpr int kEffortPerRetime = 14;
constexpr int kEffortPerEnqueue = 10;
constexpr int kEffortPerStep = 3;

}  // namespace

bool Solution::Settle(const Patience& patience) {
  effort_ += kEffortPerSettle;
  if (!Shape() || (instance_->rules.Has(Rule::kReentry) && HasCircleOfBatches())) return false;
  if (has_holds_) ReleaseHolds();
  ++pass_;
  for (const BatchId id : touched_) {
    const uint8_t flags = std::exchange(flags_[id], has_holds_ ? kUnchecked : 0);
    if (has_holds_) unchecked_.push_back(id);
    // A batch that has moved may still bear a start from far away.
    const BatchLinks& links = links_[id];
    const double time = links.is_placed() ? times_[links.previous].start : times_[id].start;
    Enqueue(id, time, flags & kMayGain);
  }
  touched_.clear();
  is_shaped_ = true;
  if (!Drain(patience)) return false;
  if (!has_holds_) return true;

  is_holding_ = true;
  for (const BatchId id : unchecked_) {
    flags_[id] &= ~kUnchecked;
    HoldEarlierSteps(id);
    HoldForLaterSteps(id);
  }
  unchecked_.clear();
  const bool settles = Drain(patience);
  is_holding_ = false;
  return settles;
}

void Solution::Enqueue(BatchId id, double time, uint8_t flags) {
  if ((flags_[id] & kQueued) == 0) {
    queue_.push_back({time, id});
    std::push_heap(queue_.begin(), queue_.end());
    effort_ += kEffortPerEnqueue;
  }
  gainers_ += static_cast<int>((flags & ~flags_[id]) != 0);
  flags_[id] |= flags | kQueued;
}

// The order only saves work: a batch that is timed too soon is timed again.
bool Solution::Drain(const Patience& patience) {
  while (!queue_.empty()) {
    std::pop_heap(queue_.begin(), queue_.end());
    BatchId id = queue_.back().id;
    queue_.pop_back();
    gainers_ -= static_cast<int>((flags_[id] & kMayGain) != 0);
    flags_[id] &= ~(kQueued | kMayGain);
    // A change runs on down its machine without the queue, for as long as nothing comes first.
    for (;;) {
      const double old_end = times_[id].end;
      const BatchId next = Retime(id);
      const bool next_gains = next != kNoBatch && times_[id].end < old_end;
      // With only delays to come, the terms can only rise.
      is_refused_ |= gainers_ == 0 && !next_gains && patience.prices.Of(rise_) > patience.allowance;
      if (is_refused_ || effort_ > patience.effort) return false;
      if (next == kNoBatch) break;
      const double time = std::max(times_[next].start, times_[id].end);
      const bool must_queue =
          (flags_[next] & kQueued) != 0 ||
          (!queue_.empty() && queue_.front().time < time && summaries_[next].has_earlier_steps);
      if (must_queue) {
        Enqueue(next, time, next_gains ? kMayGain : 0);
        break;
      }
      id = next;
    }
  }
  return true;
}

// Returns the machine's next batch, if that must be retimed too.
BatchId Solution::Retime(BatchId id) {
  const BatchLinks& links = links_[id];
  const BatchSummary& summary = summaries_[id];
  const BatchRun& run = runs_[id];
  BatchTimes& times = times_.Edit(id);
  effort_ += kEffortPerRetime;

  double wanted = summary.floor;
  BatchId cause = kNoBatch;
  const auto wait_for = [&](BatchId other, double time) {
    cause = time > wanted ? other : cause;
    wanted = std::max(wanted, time);
  };
  if (links.is_placed()) wait_for(links.previous, times_[links.previous].end + run.preparation);
  if (summary.has_earlier_steps) {
    effort_ += kEffortPerStep * links.step_count;
    for (const int step : steps(id)) {
      const StepData& data = instance_->steps[step];
      if (!data.is_first) wait_for(BatchOf(step - 1), times_[BatchOf(step - 1)].end + data.delay);
    }
  }
  // A hold stays through a tie, since the other cause may be an echo of it.
  const bool is_held = instance_->Excess(wanted, times.hold - run.duration) == 0;
  if (is_held) {
    wait_for(VisitOf(id).held_by, times.hold - run.duration);
  } else {
    times.hold = -kNever;
  }
  const double start =
      links.is_placed()
          ? ClearOfDowntimes(*instance_, instance_->machines[links.stage][links.machine], wanted,
                             run.preparation, run.duration)
          : wanted;

  const bool has_risen = start > times.start;
  // A hold from an earlier pass has left no note of its cause, so it keeps what was known of that.
  const bool inherits = has_holds_ && (cause != kNoBatch ? times_[cause].follows_downtime
                                                         : is_held && times.follows_downtime);
  times.follows_downtime = start > wanted || inherits;
  if (is_holding_ && instance_->Excess(start, times.start) > 0) {
    // A downtime is jumped only once, so a circle through it proves nothing.
    VisitOf(id).raised_by = start > wanted ? kNoBatch : cause;
  }
  times.start = start;
  const double old_end = std::exchange(times.end, start + run.duration);
  Price(id, times);

  const bool has_gained = times.end < old_end;
  if (is_holding_) {
    if (has_risen) HoldEarlierSteps(id);
  } else if ((has_risen && summary.ends_limits) || (has_gained && summary.starts_limits)) {
    if ((flags_[id] & kUnchecked) == 0) unchecked_.push_back(id);
    flags_[id] |= kUnchecked;
  }
  if (times.end == old_end) return kNoBatch;
  if (summary.has_later_steps) PassOn(id, old_end, has_gained);
  if (!links.is_placed() || IsHead(links.next)) return kNoBatch;
  const double preparation = runs_[links.next].preparation;
  const bool is_felt = has_gained ? MayRestOn(links.next, old_end + preparation)
                                  : times.end + preparation > times_[links.next].start;
  return is_felt ? links.next : kNoBatch;
}

// Queues the later steps that the batch's new end makes a difference to.
void Solution::PassOn(BatchId id, double old_end, bool may_gain) {
  const double end = times_[id].end;
  effort_ += kEffortPerStep * links_[id].step_count;
  for (const int step : steps(id)) {
    if (!IsFollowed(step)) continue;
    const BatchId later = BatchOf(step + 1);
    const double delay = instance_->steps[step + 1].delay;
    if (may_gain ? MayRestOn(later, old_end + delay) : end + delay > times_[later].start) {
      Enqueue(later, std::max(times_[later].start, end), may_gain ? kMayGain : 0);
    }
    if (!summaries_[id].starts_limits) continue;
    for (const Limit& limit : instance_->limits.From(step)) {
      if (!IsWaived(limit)) continue;
      Enqueue(BatchOf(limit.to), times_[BatchOf(limit.to)].start, may_gain ? 0 : kMayGain);
    }
  }
}

// Brings the batch's share of the terms up to date.
void Solution::Price(BatchId id, BatchTimes& times) {
  const Instance& instance = *instance_;
  const BatchSummary& summary = summaries_[id];
  Terms terms;
  if (times.end <= summary.first_due) {
    terms.flow_time = summary.weight * times.end - summary.weighted_release;
    terms.cost = instance.objective.flow_time * terms.flow_time;
  } else {
    effort_ += kEffortPerStep * links_[id].step_count;
    for (const int step : steps(id)) {
      const StepData& data = instance.steps[step];
      if (data.is_last) terms += Terms::OfEnd(instance, instance.routes[data.job], times.end);
    }
  }
  if (times.start > summary.latest_start) {
    effort_ += kEffortPerStep * links_[id].step_count;
    for (const int step : steps(id)) {
      for (const Limit& limit : instance.limits.To(step)) {
        // Holding will cut a wait down to the least that it can be.
        const double miss =
            limit.from == kNoStep ? instance.Excess(times.start, limit.wait)
            : IsWaived(limit)
                ? instance.Excess(times.start, times_[BatchOf(limit.from)].end + limit.wait)
                : instance.Excess(limit.hold_wait, limit.wait);
        if (miss > 0)
          terms += Terms::OfMiss(instance, instance.routes[instance.steps[step].job], miss);
      }
    }
  }
  overrun_batches_ += int{terms.overrun > 0} - int{times.overrun > 0};
  rise_.overrun += terms.overrun - std::exchange(times.overrun, terms.overrun);
  rise_.cost += terms.cost - std::exchange(times.cost, terms.cost);
  rise_.flow_time += terms.flow_time - std::exchange(times.flow_time, terms.flow_time);
}

}  // namespace fabsched
