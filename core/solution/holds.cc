// Batches that are held back, so that their jobs keep the limits on their later steps.
#include <algorithm>

#include "core/solution/solution.h"

namespace fabsched {

inline void Solution::Release(BatchId id) {
  if ((flags_[id] & kReleased) == 0) released_.push_back(id);
  flags_[id] |= kReleased;
}

inline void Solution::ReleaseWhatRestsOn(BatchId id) {
  const BatchLinks& links = links_[id];
  const BatchSummary& summary = summaries_[id];
  const BatchTimes& times = times_[id];
  const auto follow = [&](BatchId other, double time) {
    if (MayRestOn(other, time)) Release(other);
  };
  if (links.is_placed() && !IsHead(links.next))
    follow(links.next, times.end + runs_[links.next].preparation);
  if (!summary.has_later_steps && !summary.ends_limits) return;
  for (const int step : steps(id)) {
    if (IsFollowed(step)) follow(BatchOf(step + 1), times.end + instance_->steps[step + 1].delay);
    if (!summary.ends_limits) continue;
    for (const Limit& limit : instance_->limits.To(step)) {
      if (limit.from == kNoStep) continue;
      const BatchId earlier = BatchOf(limit.from);
      follow(earlier, times.start - limit.hold_wait - runs_[earlier].duration);
    }
  }
}

// A hold may prop up the very start that asks for it, so retiming alone would never lift it. This
// lets go of every hold that may owe something to a batch that may gain. Those that are still
// needed are set again, from below.
void Solution::ReleaseHolds() {
  constexpr int kEffortPerRelease = 16;
  // The links by which a gain would have reached the other touched batches may be gone.
  if (std::ranges::any_of(touched_, [&](BatchId id) { return (flags_[id] & kMayGain) != 0; })) {
    for (const BatchId id : touched_) Release(id);
  }
  for (size_t index = 0; index < released_.size(); ++index) {  // NOLINT(modernize-loop-convert)
    const BatchId id = released_[index];
    effort_ += kEffortPerRelease;
    if (times_[id].hold > -kNever) {
      times_.Edit(id).hold = -kNever;
      Touch(id, kMayGain);
    }
    ReleaseWhatRestsOn(id);
  }
  for (const BatchId id : released_) flags_[id] &= ~kReleased;
  released_.clear();
}

void Solution::HoldEarlierSteps(BatchId id) {
  if (!summaries_[id].ends_limits) return;
  for (const int step : steps(id)) {
    for (const Limit& limit : instance_->limits.To(step)) {
      if (limit.from != kNoStep) Hold(limit);
    }
  }
}

void Solution::HoldForLaterSteps(BatchId id) {
  if (!summaries_[id].starts_limits) return;
  for (const int step : steps(id)) {
    for (const Limit& limit : instance_->limits.From(step)) Hold(limit);
  }
}

void Solution::Hold(const Limit& limit) {
  constexpr int kEffortPerLimit = 3;
  effort_ += kEffortPerLimit;
  const BatchId holder = BatchOf(limit.to);
  const BatchId held = BatchOf(limit.from);
  const double start = times_[holder].start;
  if (instance_->Excess(start, times_[held].end + limit.hold_wait) == 0) return;
  if (start - limit.hold_wait <= times_[held].hold || IsWaived(limit)) return;
  Visit& visit = VisitOf(held);
  if (visit.count++ > 0) is_refused_ |= ClosesCircleOfLimits(holder, held);
  visit.held_by = holder;
  times_.Edit(held).hold = start - limit.hold_wait;
  Enqueue(held, times_[held].start, 0);
}

}  // namespace fabsched
