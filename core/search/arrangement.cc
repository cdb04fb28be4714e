#include "core/search/arrangement.h"

#include <algorithm>

namespace fabsched::general {

Arrangement::Arrangement(const Instance& instance)
    : instance_(instance), op_of_(instance.grid.size(), kNoOp) {
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    first_head_[stage] = head_count_;
    head_count_ += instance.machine_count(stage);
  }
  // Every step alone, and as many again for a trial that opens batches before it closes others.
  ops_.reserve(head_count_ + 2 * instance.grid.size() + 2);
}

void Arrangement::Load(const LinePlan& plan) {
  Undo();
  ops_.clear();
  unused_.clear();
  std::ranges::fill(op_of_, kNoOp);
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    for (int machine = 0; machine < instance_.machine_count(stage); ++machine) {
      const MachineState past = MachineState::Initial(instance_, stage, machine);
      const OpId head = Head(stage, machine);
      Op& data = ops_.emplace_back();
      data.place = {head, head, machine};
      data.times = {.start = past.free, .end = past.free, .wear = past.wear};
      data.summary.load.family = past.family;
      data.stage = stage;
    }
  }
  std::vector<OpId> earlier_op(plan.batches.size(), kNoOp);
  for (OpId head = 0; head < head_count_; ++head) {
    const int stage = ops_[head].stage;
    for (const int batch : plan.sequences[stage][ops_[head].place.machine]) {
      const OpId op = Allocate(stage);
      const OpId twin = ops_[op].twin = std::exchange(earlier_op[batch], op);
      if (twin != kNoOp) ops_[twin].twin = op;
      for (const int job : plan.batches[batch]) Transfer(job, kNoOp, op);
      PlaceAfter(op, ops_[head].place.previous);
      ops_[op].place.asks_cleaning = plan.IsCleaned(stage, batch);
    }
  }
  Commit();
}

void Arrangement::CopyTo(LinePlan& plan) const {
  plan.batches = instance_.started_batches;
  // A batch that keeps its members is found again at its second stage by any of its jobs.
  std::vector<int> batch_of_job(instance_.job_count());
  for (int batch = 0; batch < instance_.started_count(); ++batch) {
    for (const int job : plan.batches[batch]) batch_of_job[job] = batch;
  }
  const auto batch_of = [&](const Op& op) {
    if (op.stage > 0 && !instance_.rebatching) return batch_of_job[op.jobs[0]];
    const int batch = static_cast<int>(plan.batches.size());
    plan.batches.emplace_back(op.jobs.begin(), op.jobs.end());
    for (const int job : op.jobs) batch_of_job[job] = batch;
    return batch;
  };
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    plan.sequences[stage].resize(instance_.machine_count(stage));
    plan.cleaned[stage].clear();
    for (OpId head = Head(stage, 0); Sequence & sequence : plan.sequences[stage]) {
      sequence.clear();
      for (OpId op = ops_[head++].place.next; !IsHead(op); op = ops_[op].place.next) {
        sequence.push_back(batch_of(ops_[op]));
        if (ops_[op].place.asks_cleaning) plan.Clean(stage, sequence.back());
      }
    }
  }
}

OpId Arrangement::Allocate(int stage) {
  if (unused_.empty()) {
    unused_.push_back(static_cast<OpId>(ops_.size()));
    ops_.emplace_back();
  }
  const OpId op = opened_.emplace_back(unused_.back());
  unused_.pop_back();
  Op& data = ops_[op];
  data.place = {};
  data.times = {};
  data.twin = kNoOp;
  data.stage = stage;
  MarkStale(op, kJobs | kAdvanced);
  return op;
}

OpId Arrangement::Open(int stage) {
  const OpId op = Allocate(stage);
  if (!instance_.rebatching && instance_.stage_count > 1) {
    const OpId twin = Allocate(1 - stage);
    ops_[op].twin = twin;
    ops_[twin].twin = op;
  }
  return op;
}

// Either operation may be none.
void Arrangement::Transfer(int job, OpId from, OpId to) {
  if (from != kNoOp) {
    auto& jobs = ops_[from].jobs;
    *std::ranges::find(jobs, job) = jobs.back();
    jobs.pop_back();
  }
  if (to != kNoOp) ops_[to].jobs.push_back(job);
  op_of_[instance_.StepIndex(ops_[std::max(from, to)].stage, job)] = to;
}

void Arrangement::MoveJob(int job, OpId to) {
  for (const OpId op : {to, ops_[to].twin}) {
    if (op == kNoOp) break;
    const int stage = ops_[op].stage;
    const OpId from = OpOf(stage, job);
    job_moves_.push_back({job, from, op});
    Transfer(job, from, op);
    MarkStale(op, kJobs | kAdvanced);
    if (from != kNoOp) MarkStale(from, kJobs | kAdvanced);
    if (instance_.has_waits) {
      Release(op);
      if (from != kNoOp) Release(from);
    }
    const int next_stage = instance_.step(stage, job).next_stage;
    if (next_stage != kNoStage && OpOf(next_stage, job) != kNoOp) {
      MarkStale(OpOf(next_stage, job), kArrivals | kAdvanced);
    }
  }
}

void Arrangement::SwapJobs(int stage, int one, int other) {
  const OpId from = OpOf(stage, one);
  MoveJob(one, OpOf(stage, other));
  MoveJob(other, from);
}

void Arrangement::Close(OpId op) {
  Unlink(op);
  closed_.push_back(op);
  ops_[op].staleness = 0;
  --may_gain_;
}

void Arrangement::Unlink(OpId op) {
  const Placement& place = ops_[op].place;
  if (place.previous == kNoOp) return;
  placements_.Edit(ops_[place.previous].place).next = place.next;
  placements_.Edit(ops_[place.next].place).previous = place.previous;
  MarkStale(place.next, kAdvanced);
}

void Arrangement::PlaceAfter(OpId op, OpId previous) {
  if (op == previous || ops_[op].place.previous == previous) return;
  Unlink(op);
  Placement& place = placements_.Edit(ops_[op].place);
  const int machine = ops_[previous].place.machine;
  const bool is_same_machine = place.previous != kNoOp && place.machine == machine;
  place = {previous, ops_[previous].place.next, machine, place.asks_cleaning};
  placements_.Edit(ops_[place.next].place).previous = op;
  placements_.Edit(ops_[previous].place).next = op;
  MarkStale(op, is_same_machine ? kAdvanced : kAdvanced | kMachine);
  MarkStale(place.next, kAdvanced);
  // Until it is timed, its start only says where it stands.
  const Times& before = ops_[previous].times;
  Times& times = times_.Edit(ops_[op].times);
  times.start = IsHead(place.next) ? std::max(before.start, before.end)
                                   : (before.start + ops_[place.next].times.start) / 2;
  times.hold = -kNever;
}

void Arrangement::Release(OpId op) {
  if (ops_[op].times.hold == -kNever) return;
  times_.Edit(ops_[op].times).hold = -kNever;
  MarkStale(op, kAdvanced);
}

// Cleanings stay where they were in the sequences.
void Arrangement::SwapPlaces(OpId one, OpId other) {
  const Placement first = ops_[one].place;
  const Placement second = ops_[other].place;
  if (second.next == one) {
    PlaceAfter(other, one);
  } else {
    PlaceAfter(one, other);
    PlaceAfter(other, first.previous);
  }
  AskCleaning(one, second.asks_cleaning);
  AskCleaning(other, first.asks_cleaning);
}

void Arrangement::AskCleaning(OpId op, bool asks) {
  if (IsHead(op) || ops_[op].place.asks_cleaning == asks) return;
  placements_.Edit(ops_[op].place).asks_cleaning = asks;
  MarkStale(op, kAdvanced);
}

void Arrangement::Undo() {
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    for (const OpId op : stale_[stage]) ops_[op].staleness = 0;
    stale_[stage].clear();
  }
  may_gain_ = 0;
  for (; !job_moves_.empty(); job_moves_.pop_back()) {
    const JobMove& move = job_moves_.back();
    Transfer(move.job, move.to, move.from);
  }
  placements_.Undo();
  summaries_.Undo();
  times_.Undo();
  for (const OpId op : opened_) unused_.push_back(op);
  opened_.clear();
  closed_.clear();
}

void Arrangement::Commit() {
  job_moves_.clear();
  placements_.Forget();
  summaries_.Forget();
  times_.Forget();
  for (const OpId op : closed_) unused_.push_back(op);
  opened_.clear();
  closed_.clear();
}

}  // namespace fabsched::general
