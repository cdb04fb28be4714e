#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/search/journal.h"
#include "core/search/operation.h"
#include "core/special/line_plan.h"

namespace fabsched::general {

// A plan that can be edited in constant time, and put back. It knows no rule: an edit only notes
// which operations the Evaluator must look at again. Takes about 300 bytes a step.
class Arrangement {
 public:
  // Empty. The instance must outlive it.
  explicit Arrangement(const Instance& instance);

  // Replaces everything. The plan need not be whole.
  void Load(const LinePlan& plan);
  void CopyTo(LinePlan& plan) const;

  const Instance& instance() const { return instance_; }
  const Op& operator[](OpId op) const { return ops_[op]; }
  OpId OpOf(int stage, int job) const { return op_of_[instance_.StepIndex(stage, job)]; }
  OpId Head(int stage, int machine) const { return first_head_[stage] + machine; }
  OpId HeadOf(OpId op) const { return Head(ops_[op].stage, ops_[op].place.machine); }
  bool IsHead(OpId op) const { return op < head_count_; }
  int head_count() const { return head_count_; }

  // Whether its jobs may part. Those of a started batch may not.
  bool IsOpen(OpId op) const { return instance_.started_batches.empty() || ops_[op].twin != kNoOp; }

  // The machine's last operation that starts before `time`, or else its head.
  OpId LastBefore(int stage, int machine, double time) const {
    OpId op = Head(stage, machine);
    for (OpId next; !IsHead(next = ops_[op].place.next) && ops_[next].times.start < time;)
      op = next;
    return op;
  }

  // Edits. Where batches keep their members, those of jobs apply to the twin too.

  // An empty batch, which must be given jobs, and a place for it and any twin.
  OpId Open(int stage);
  // A batch that is left with no job is closed when the edits are tried.
  void MoveJob(int job, OpId to);
  void SwapJobs(int stage, int one, int other);
  void PlaceAfter(OpId op, OpId previous);
  void SwapPlaces(OpId one, OpId other);
  void AskCleaning(OpId op, bool asks);
  // Lifts any hold. The Evaluator sets it again if it is still needed.
  void Release(OpId op);

  void Undo();
  void Commit();

 private:
  friend class Evaluator;

  struct JobMove {
    int job;
    OpId from;
    OpId to;
  };

  void MarkStale(OpId op, uint8_t staleness) {
    if (IsHead(op)) return;
    Op& data = ops_[op];
    if (data.staleness == 0) stale_[data.stage].push_back(op);
    may_gain_ += static_cast<int>((staleness & ~data.staleness & kAdvanced) != 0);
    data.staleness |= staleness;
  }

  OpId Allocate(int stage);
  void Transfer(int job, OpId from, OpId to);
  void Close(OpId op);
  void Unlink(OpId op);

  const Instance& instance_;
  std::array<OpId, kMaxLineStages> first_head_ = {};
  int head_count_ = 0;
  std::vector<Op> ops_;      // The heads come first. It never grows past its first capacity.
  std::vector<OpId> op_of_;  // By step.
  std::vector<OpId> unused_;

  // The trial under way.
  std::array<std::vector<OpId>, kMaxLineStages> stale_;
  int may_gain_ = 0;  // How many of those are marked kAdvanced.
  std::vector<OpId> opened_;
  std::vector<OpId> closed_;
  std::vector<JobMove> job_moves_;
  Journal<Placement> placements_;
  Journal<Summary> summaries_;
  Journal<Times> times_;
};

}  // namespace fabsched::general
