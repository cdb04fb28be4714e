// How a change of times spreads: forwards along machines and routes, and then, once no start can
// fall any more, backwards along limits too.
#include <algorithm>
#include <functional>
#include <utility>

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
    std::ranges::push_heap(queue_, std::greater(), &Queued::time);
    effort_ += kEffortPerEnqueue;
  }
  gainers_ += static_cast<int>((flags & ~flags_[id]) != 0);
  flags_[id] |= flags | kQueued;
}

// The order only saves work: a batch that is timed too soon is timed again.
bool Solution::Drain(const Patience& patience) {
  while (!queue_.empty()) {
    std::ranges::pop_heap(queue_, std::greater(), &Queued::time);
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

// The last thing that the batch waits for, holds and downtimes apart.
inline Solution::Wait Solution::LongestWait(BatchId id) {
  const BatchLinks& links = links_[id];
  Wait wait = {summaries_[id].floor};
  if (links.is_placed())
    wait.Include(times_[links.previous].end + runs_[id].preparation, links.previous);
  if (!summaries_[id].has_earlier_steps) return wait;
  effort_ += kEffortPerStep * links.step_count;
  for (const int step : steps(id)) {
    const StepData& data = instance_->steps[step];
    if (!data.is_first) wait.Include(times_[BatchOf(step - 1)].end + data.delay, BatchOf(step - 1));
  }
  return wait;
}

// The batch's new start. It brings up to date what `times` notes of the causes.
inline double Solution::FindStart(BatchId id, BatchTimes& times) {
  const BatchLinks& links = links_[id];
  const BatchRun& run = runs_[id];
  Wait wait = LongestWait(id);
  // A hold stays through a tie, since the other cause may be an echo of it.
  const bool is_held = instance_->Excess(wait.until, times.hold - run.duration) == 0;
  if (is_held) {
    wait.Include(times.hold - run.duration, VisitOf(id).held_by);
  } else {
    times.hold = -kNever;
  }
  const double start =
      links.is_placed()
          ? ClearOfDowntimes(*instance_, instance_->machines[links.stage][links.machine],
                             wait.until, run.preparation, run.duration)
          : wait.until;
  const bool jumps = start > wait.until;
  // A hold from an earlier pass has left no note of its cause, so it keeps what was known of that.
  const bool inherits = has_holds_ && (wait.cause != kNoBatch ? times_[wait.cause].follows_downtime
                                                              : is_held && times.follows_downtime);
  times.follows_downtime = jumps || inherits;
  if (is_holding_ && instance_->Excess(start, times.start) > 0) {
    // A downtime is jumped only once, so a circle through it proves nothing.
    VisitOf(id).raised_by = jumps ? kNoBatch : wait.cause;
  }
  return start;
}

// Returns the machine's next batch, if that must be retimed too.
BatchId Solution::Retime(BatchId id) {
  const BatchLinks& links = links_[id];
  const BatchSummary& summary = summaries_[id];
  BatchTimes& times = times_.Edit(id);
  effort_ += kEffortPerRetime;
  const double start = FindStart(id, times);
  const bool has_risen = start > std::exchange(times.start, start);
  const double old_end = std::exchange(times.end, start + runs_[id].duration);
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

// If its step starts then.
double Solution::MissOf(const Limit& limit, double start) const {
  if (limit.from == kNoStep) return instance_->Excess(start, limit.wait);
  if (IsWaived(limit))
    return instance_->Excess(start, times_[BatchOf(limit.from)].end + limit.wait);
  return instance_->Excess(limit.hold_wait, limit.wait);  // Holding will cut the wait down to that.
}

Terms Solution::TermsAt(BatchId id, double start, double end) const {
  const Instance& instance = *instance_;
  const BatchSummary& summary = summaries_[id];
  Terms terms;
  const auto add = [&](int job, Terms own) {
    if (own.overrun > 0) own.stress = stress_[job] * own.overrun;
    terms += own;
  };
  if (end <= summary.first_due) {
    terms.flow_time = summary.weight * end - summary.weighted_release;
    terms.cost = instance.objective.flow_time * terms.flow_time;
  } else {
    effort_ += kEffortPerStep * links_[id].step_count;
    for (const int step : steps(id)) {
      const StepData& data = instance.steps[step];
      if (data.is_last) add(data.job, Terms::OfEnd(instance, instance.routes[data.job], end));
    }
  }
  if (start > summary.latest_start) {
    effort_ += kEffortPerStep * links_[id].step_count;
    for (const int step : steps(id)) {
      for (const Limit& limit : instance.limits.To(step)) {
        const double miss = MissOf(limit, start);
        const int job = instance.steps[step].job;
        if (miss > 0) add(job, Terms::OfMiss(instance, instance.routes[job], miss));
      }
    }
  }
  return terms;
}

// Brings the batch's share of the terms up to date.
void Solution::Price(BatchId id, BatchTimes& times) {
  const Terms terms = TermsAt(id, times.start, times.end);
  overrun_batches_ += int{terms.overrun > 0} - int{times.overrun > 0};
  rise_.overrun += terms.overrun - std::exchange(times.overrun, terms.overrun);
  rise_.cost += terms.cost - std::exchange(times.cost, terms.cost);
  rise_.flow_time += terms.flow_time - std::exchange(times.flow_time, terms.flow_time);
  rise_.stress += terms.stress - std::exchange(times.stress, terms.stress);
}

void Solution::Stress(int job, double stress) {
  if (std::exchange(stress_[job], stress) == stress) return;
  const Route& route = instance_->routes[job];
  for (int step = route.first_step; step <= route.last_step; ++step) {
    const BatchId id = BatchOf(step);
    if (times_[id].overrun > 0) Price(id, times_.Edit(id));
  }
  Commit();
}

bool Solution::Overruns(int step) const {
  const BatchTimes& times = times_[BatchOf(step)];
  if (times.overrun == 0) return false;
  const StepData& data = instance_->steps[step];
  return (data.is_last && instance_->Excess(times.end, instance_->routes[data.job].deadline) > 0) ||
         std::ranges::any_of(instance_->limits.To(step),
                             [&](const Limit& limit) { return MissOf(limit, times.start) > 0; });
}

}  // namespace fabsched
