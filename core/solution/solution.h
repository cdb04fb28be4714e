#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/model/instance.h"
#include "core/model/timing.h"
#include "core/solution/batch.h"
#include "core/solution/journal.h"
#include "core/solution/terms.h"

namespace fabsched {

// See Solution::effort.
inline constexpr int64_t kEffortPerSlice = 300'000;

// When Solution::Settle is to give up.
struct Patience {
  Prices prices;
  double allowance = kNever;  // How far the trial may raise the terms, at those prices.
  int64_t effort = std::numeric_limits<int64_t>::max();  // See Solution::effort.
};

// The one editable schedule, on which construction, repair and the search all work.
//
// Every step is in a batch, and a batch is either placed on a machine or floats. A floating batch
// waits for no machine and takes its least time, so a schedule with steps taken out is still timed
// and priced, as well as it could come to be.
//
// A trial is any number of edits, then Settle, perhaps more of both, and then Commit or Undo. An
// edit takes no notice of the rules: Settle refuses what breaks one. It retimes only what the edits
// reach, and its timing is exact: the earliest that keeps every limit between two steps, other than
// those that are waived.
//
// One thread at a time. It may be copied between trials, and takes about 300 bytes a step. What it
// returns by reference lasts until the next Open or Float.
class Solution {
 public:
  // A point in a trial, at which it was settled.
  struct Mark {
    size_t links, summaries, runs, times, steps, moved_steps, waivers, moved, opened, closed;
    Terms rise;
    int overrun_batches;
  };

  // The pins are placed, and every other batch floats: those that are started, and one for each
  // step of any other job. The instance must outlive it.
  explicit Solution(const Instance& instance);

  const Instance& instance() const { return *instance_; }

  // Reading. Summaries, runs and times are as of the last Settle.

  const BatchLinks& links(BatchId id) const { return links_[id]; }
  const BatchSummary& summary(BatchId id) const { return summaries_[id]; }
  const BatchRun& run(BatchId id) const { return runs_[id]; }
  const BatchTimes& times(BatchId id) const { return times_[id]; }
  StepRange steps(BatchId id) const { return {steps_, links_[id].first_step}; }
  BatchId BatchOf(int step) const { return steps_[step].batch; }
  bool IsPlaced(int step) const { return links_[BatchOf(step)].is_placed(); }
  bool IsWaived(const Limit& limit) const { return waivers_[limit.index] != 0; }

  BatchId Head(int stage, int machine) const { return first_head_[stage] + machine; }
  bool IsHead(BatchId id) const { return id < head_count(); }
  int head_count() const { return first_head_.back(); }
  int batch_count() const { return links_.size(); }  // With the heads, and the ids not in use.

  // The last batch of the head's machine that starts before `time` or is pinned, or else the head.
  // It is quickest for a time near the last that was asked for.
  BatchId LastBefore(BatchId head, double time) const;

  double ReadyTime(int step) const {
    const StepData& data = instance_->steps[step];
    return data.delay +
           (data.is_first ? instance_->routes[data.job].release : times_[BatchOf(step - 1)].end);
  }

  // Whether the step misses a limit on its start, or its job's deadline, and that is not priced.
  bool Overruns(int step) const;
  double stress(int job) const { return stress_[job]; }

  // The size that a placed batch, and any twin, could still take in.
  int64_t Room(BatchId id) const;

  // What the batch's jobs would add to the terms, if it ran then.
  Terms TermsAt(BatchId id, double start, double end) const;

  // What the trial has added to the terms.
  const Terms& rise() const { return rise_; }
  Terms terms() const;
  // Of the placed batches. It takes time for each machine, and so does a score that counts it.
  double LatestEnd() const;
  Score score() const;

  // The work done so far, in units of a few nanoseconds. It is counted, so it is the same on every
  // run.
  int64_t effort() const { return effort_; }
  void AddEffort(int64_t effort) { effort_ += effort; }

  // Edits. Where batches keep their members, those of steps apply to the twins too.

  // An empty batch that floats. Any batch that has no step at the next Settle is closed.
  BatchId Open(int stage);
  void MoveStep(int step, BatchId to);
  void SwapSteps(int one, int other);
  // Leaves the step alone in a floating batch, and returns that.
  BatchId Float(int step);
  void PlaceAfter(BatchId id, BatchId previous);
  void Lift(BatchId id);
  // Cleanings stay where they were in the sequences.
  void SwapPlaces(BatchId one, BatchId other);
  void AskCleaning(BatchId id, bool asks);
  // A waived limit holds no batch back, and what it is missed by counts in the terms.
  void Waive(const Limit& limit, bool waives);
  // No change of times passes on to a parked step, so that placing a long route step by step takes
  // linear time. It and all after it must float, and no limit may span the way to it. The terms are
  // stale until none is parked.
  void Park(int step, bool parks);
  bool IsParked(int step) const { return steps_[step].is_parked; }

  // The first half of Settle, for a caller who may refuse the edits on it: whether each batch may
  // run, and how long it takes. rise() then has the terms that do not depend on starts.
  bool Shape();
  // After that, the batches from which Settle would start to retime.
  std::span<const BatchId> touched() const { return touched_; }

  // False if the edits break a rule, if batches or limits wait on each other in a circle, or if
  // patience runs out. They must then be undone.
  bool Settle(const Patience& patience = {});

  // The batches that the trial has given other steps, another place or another cleaning, by start.
  std::vector<BatchId> EditedBatches() const;

  Mark mark() const;
  void UndoTo(const Mark& mark);
  void Undo() { UndoTo(committed_); }
  void Commit();

  // Between trials: puts floating steps together as the last batch of a machine, and commits that.
  // Where it closes a circle of limits, some are waived. The batch must keep every other rule.
  void Append(const PlannedBatch& batch);

  // Between trials: the job's overrun is to count so many times more in the terms' stress.
  void Stress(int job, double stress);

  // Of the batches that are placed, with the solution's own timing.
  TimedPlan ToTimedPlan() const;

  // Where a settled solution disagrees with the model, if it does. It takes long. A debug build
  // asks after some commits.
  std::optional<std::string> FindFault() const;

 private:
  // What is pending for a batch.
  enum Flag : uint8_t {
    kEdited = 1,      // Its steps or its machine are others.
    kTouched = 2,     // It is in `touched_`.
    kMayGain = 4,     // It may come to start or end sooner.
    kQueued = 8,      // It is in `queue_`.
    kReleased = 16,   // It is in `released_`.
    kUnchecked = 32,  // It is in `unchecked_`.
  };

  // Notes of one pass over the batches, which count only if they bear its number.
  struct Visit {
    uint64_t pass = 0;
    BatchId raised_by = kNoBatch;
    BatchId held_by = kNoBatch;
    int count = 0;
  };

  struct Queued {
    double time;
    BatchId id;
  };

  struct Wait {
    void Include(double time, BatchId other) {
      cause = time > until ? other : cause;
      until = std::max(until, time);
    }

    double until;
    BatchId cause = kNoBatch;
  };

  bool IsFollowed(int step) const { return !instance_->steps[step].is_last && !IsParked(step + 1); }

  // edits.cc
  BatchId Allocate(int stage);
  void Transfer(int step, BatchId to);
  void Unlink(BatchId id);
  void Close(BatchId id);
  void Touch(BatchId id, uint8_t flags) {
    if (IsHead(id)) return;
    if ((flags_[id] & kTouched) == 0) touched_.push_back(id);
    flags_[id] |= flags | kTouched;
    is_shaped_ = false;
  }

  // shaping.cc
  bool Summarise(BatchId id);
  void CountMovedJobs(BatchId id);
  bool Reprepare(BatchId id);

  // circles.cc
  double FindBackwardLinks();
  bool HasCircleOfBatches();
  bool ClosesCircleOfLimits(BatchId holder, BatchId held);
  Visit& VisitOf(BatchId id) {
    if (visits_[id].pass != pass_) visits_[id] = {.pass = pass_};
    return visits_[id];
  }

  // timing.cc
  bool Drain(const Patience& patience);
  void Enqueue(BatchId id, double time, uint8_t flags);
  Wait LongestWait(BatchId id);
  double FindStart(BatchId id, BatchTimes& times);
  BatchId Retime(BatchId id);
  void PassOn(BatchId id, double old_end, bool may_gain);
  double MissOf(const Limit& limit, double start) const;
  void Price(BatchId id, BatchTimes& times);
  // Whether a batch may owe its start to having to wait until `time`.
  bool MayRestOn(BatchId id, double time) const {
    return times_[id].follows_downtime || instance_->Excess(times_[id].start, time) == 0;
  }

  // holds.cc
  void ReleaseHolds();
  void Release(BatchId id);
  void ReleaseWhatRestsOn(BatchId id);
  void HoldEarlierSteps(BatchId id);
  void HoldForLaterSteps(BatchId id);
  void Hold(const Limit& limit);

  // plans.cc
  bool TryToAppend(const PlannedBatch& batch);
  void WaiveLimitsAround(int step);

  void DropPendingWork();

  const Instance* instance_;
  std::vector<BatchId> first_head_;  // By stage, and one more.
  std::vector<double> load_shares_;
  bool has_holds_;
  bool wear_matters_;

  // By batch. The heads come first.
  Journalled<BatchLinks> links_;
  Journalled<BatchSummary> summaries_;
  Journalled<BatchRun> runs_;
  Journalled<BatchTimes> times_;
  std::vector<BatchId> unused_;
  Journalled<StepLinks> steps_;
  Journalled<int> moved_steps_;           // By job; empty unless moves cost.
  Journalled<char> waivers_;              // By limit.
  std::vector<double> stress_;            // By job.
  Terms terms_;                           // As of the last commit.
  int overrun_batches_ = 0;               // With none, the overrun is 0 whatever rounding has left.
  mutable std::vector<BatchId> cursors_;  // By head: where LastBefore last ended.
  mutable int64_t effort_ = 0;
  int64_t commits_ = 0;

  // The trial.
  Mark committed_ = {};
  Terms rise_;
  std::vector<BatchId> moved_;  // Or given another cleaning.
  std::vector<BatchId> opened_;
  std::vector<BatchId> closed_;

  // The work that is pending.
  std::vector<uint8_t> flags_;
  std::vector<Visit> visits_;
  uint64_t pass_ = 0;
  std::vector<BatchId> touched_;
  std::vector<BatchId> released_;
  std::vector<BatchId> unchecked_;  // Their limits may be missed.
  std::vector<Queued> queue_;       // A heap, the earliest first.
  std::vector<BatchId> path_;
  int gainers_ = 0;  // Those in the queue that may gain.
  bool is_shaped_ = true;
  bool is_holding_ = false;
  bool is_refused_ = false;
};

}  // namespace fabsched
