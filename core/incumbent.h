#pragma once

#include <cstdint>
#include <memory>
#include <mutex>

#include "core/bound/bounds.h"
#include "core/clock.h"
#include "core/model/measures.h"
#include "core/model/plan.h"
#include "core/result.h"

namespace fabsched {

// What produced a plan.
enum class Operator { kNone, kEda, kDe, kLocalSearch };

// The best plan and bounds of a search so far, and its counters. It concludes the search when the
// gap closes, and is frozen from the first stop on. Thread-safe. Times are on the instance's clock.
class Incumbent {
 public:
  struct Snapshot {
    std::shared_ptr<const TimedPlan> best;  // Null until the first offer.
    Progress progress;                      // On the caller's clock.
  };

  // `start` is the reading of `clock` from which elapsed time counts.
  Incumbent(const Instance& instance, double gap_limit, const Clock& clock, absl::Duration start);

  // Keeps the plan if it is better than the best, or as good with no higher a `rank`. Ranks make
  // the outcome independent of the order in which threads arrive.
  void Offer(Plan plan, Operator source, int64_t rank = 0);
  // The same, for a plan whose timing is at hand and is no better than the model's.
  void Offer(TimedPlan timed, Operator source, int64_t rank = 0);

  void RaiseBounds(const Bounds& bounds);
  void AddEvaluations(int64_t count);
  void CountGeneration();

  // From now on a conclusion leaves the search running, so that it can break ties and then stop.
  void AwaitTieBreak();
  // Says that the overrun and the cost need no more work.
  void Conclude(StopReason reason);
  // The reason of any conclusion comes before this one.
  void Stop(StopReason reason);

  const Instance& instance() const { return instance_; }
  Score score() const;      // The worst until the first offer.
  double makespan() const;  // Infinite until the first offer.
  Bounds bounds() const;
  bool concluded() const;
  bool stopped() const;
  absl::Duration elapsed() const { return clock_.Now() - start_; }
  absl::Duration time_since_improvement() const;
  Snapshot snapshot() const;

 private:
  void ConcludeIfGapClosed();
  void ConcludeLocked(StopReason reason);
  void StopLocked(StopReason reason);

  const Instance& instance_;
  const double gap_limit_;
  const Clock& clock_;
  const absl::Duration start_;

  mutable std::mutex mutex_;
  std::shared_ptr<const TimedPlan> best_;
  Score score_ = Score::Worst();
  Bounds bounds_;
  int64_t rank_ = 0;
  absl::Duration improved_at_;
  Progress progress_;
  bool awaits_tie_break_ = false;
  std::optional<StopReason> conclusion_;
};

}  // namespace fabsched
