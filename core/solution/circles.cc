// How a solution finds that batches, or limits, wait on each other.
#include <algorithm>

#include "core/solution/solution.h"

namespace fabsched {

// Leaves in `path_` the batches that wait for one that starts no sooner, and returns the latest
// start of those.
double Solution::FindBackwardLinks() {
  double horizon = -kNever;
  path_.clear();
  for (const BatchId id : touched_) {
    double latest = links_[id].is_placed() ? times_[links_[id].previous].start : -kNever;
    for (const int step : steps(id)) {
      if (!instance_->steps[step].is_first)
        latest = std::max(latest, times_[BatchOf(step - 1)].start);
    }
    if (latest < times_[id].start) continue;
    horizon = std::max(horizon, latest);
    path_.push_back(id);
  }
  return horizon;
}

// Before the edits no batch started sooner than one that it waited for. So a circle must have a new
// link that runs back in time, and can reach no later than such a link begins.
bool Solution::HasCircleOfBatches() {
  constexpr int kEffortPerVisit = 8;
  const double horizon = FindBackwardLinks();
  // Depth first. A batch's complement on the stack marks the end of its visit.
  constexpr int kOnPath = 1;
  constexpr int kDone = 2;
  ++pass_;
  const auto follow = [&](BatchId id) {
    if (IsHead(id) || times_[id].start > horizon) return;
    const int state = VisitOf(id).count;
    is_refused_ |= state == kOnPath;
    if (state == 0) path_.push_back(id);
  };
  while (!path_.empty() && !is_refused_) {
    const BatchId id = path_.back();
    if (id < 0 || VisitOf(id).count != 0) {
      if (id < 0) VisitOf(~id).count = kDone;
      path_.pop_back();
      continue;
    }
    effort_ += kEffortPerVisit;
    VisitOf(id).count = kOnPath;
    path_.back() = ~id;
    if (links_[id].is_placed()) follow(links_[id].next);
    for (const int step : steps(id)) {
      if (IsFollowed(step)) follow(BatchOf(step + 1));
    }
  }
  return is_refused_;
}

// If the holder is late only because the held batch is, holding that further can never catch up.
// The walk goes at two speeds, since it may run into some other circle.
bool Solution::ClosesCircleOfLimits(BatchId holder, BatchId held) {
  BatchId slow = holder;
  bool slow_moves = false;
  for (BatchId id = holder; id != kNoBatch; slow_moves = !slow_moves) {
    if (id == held) return true;
    id = VisitOf(id).raised_by;
    if (id == slow) return true;
    if (slow_moves) slow = VisitOf(slow).raised_by;
    ++effort_;
  }
  return false;
}

}  // namespace fabsched
