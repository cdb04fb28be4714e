// Each edit changes the links, and touches the batches that Settle must look at.
#include <utility>

#include "core/solution/solution.h"

namespace fabsched {

BatchId Solution::Allocate(int stage) {
  if (unused_.empty()) {
    unused_.push_back(links_.size());
    links_.Grow();
    summaries_.Grow();
    runs_.Grow();
    times_.Grow();
    flags_.emplace_back();
    visits_.emplace_back();
  }
  const BatchId id = opened_.emplace_back(unused_.back());
  unused_.pop_back();
  // Nothing refers to an unused batch, so only its links need ever be put back.
  links_.Edit(id) = {.stage = stage};
  summaries_.Set(id) = {};
  runs_.Set(id) = {};
  times_.Set(id) = {};
  Touch(id, kEdited | kMayGain);
  return id;
}

BatchId Solution::Open(int stage) {
  const BatchId id = Allocate(stage);
  if (instance_->KeepsBatches()) {
    const BatchId twin = Allocate(1 - stage);
    links_.Set(id).twin = twin;
    links_.Set(twin).twin = id;
  }
  return id;
}

void Solution::Close(BatchId id) {
  if (links_[id].is_placed()) Unlink(id);
  links_.Edit(id) = {};
  const BatchTimes& times = times_[id];
  rise_ = rise_ - Terms{times.overrun, times.cost + runs_[id].cost, times.flow_time, runs_[id].load,
                        times.stress};
  overrun_batches_ -= static_cast<int>(times.overrun > 0);
  closed_.push_back(id);
}

void Solution::Transfer(int step, BatchId to) {
  const BatchId from = BatchOf(step);
  BatchLinks& source = links_.Edit(from);
  BatchLinks& target = links_.Edit(to);
  is_refused_ |= source.is_sealed || target.is_sealed;
  StepLinks& links = steps_.Edit(step);
  (links.previous == kNoStep ? source.first_step : steps_.Edit(links.previous).next) = links.next;
  if (links.next != kNoStep) steps_.Edit(links.next).previous = links.previous;
  --source.step_count;
  ++target.step_count;
  links.batch = to;
  links.previous = kNoStep;
  links.next = std::exchange(target.first_step, step);
  if (links.next != kNoStep) steps_.Edit(links.next).previous = step;

  // A step that floated alone was as early as it can be anywhere.
  const bool was_free =
      !source.is_placed() && source.step_count == 0 && (flags_[from] & kMayGain) == 0;
  const uint8_t gain = was_free ? 0 : kMayGain;
  Touch(from, kEdited | gain);
  Touch(to, kEdited);
  if (!instance_->steps[step].is_last) Touch(BatchOf(step + 1), gain);
  if (!has_holds_) return;
  for (const Limit& limit : instance_->limits.To(step)) {
    if (limit.from == kNoStep) continue;
    const BatchTimes& earlier = times_[BatchOf(limit.from)];
    if (earlier.hold > -kNever || earlier.follows_downtime) Touch(BatchOf(limit.from), kMayGain);
  }
  for (const Limit& limit : instance_->limits.From(step)) {
    if (IsWaived(limit)) Touch(BatchOf(limit.to), 0);
  }
}

void Solution::MoveStep(int step, BatchId to) {
  if (BatchOf(step) == to) return;
  const BatchId twin = links_[to].twin;
  const bool has_twin = links_[BatchOf(step)].twin != kNoBatch;
  Transfer(step, to);
  if (twin != kNoBatch && has_twin)
    Transfer(instance_->steps[step].is_first ? step + 1 : step - 1, twin);
}

void Solution::SwapSteps(int one, int other) {
  const BatchId from = BatchOf(one);
  MoveStep(one, BatchOf(other));
  MoveStep(other, from);
}

BatchId Solution::Float(int step) {
  const BatchId id = BatchOf(step);
  if (links_[id].step_count > 1) {
    MoveStep(step, Open(links_[id].stage));
  } else {
    Lift(id);
    if (links_[id].twin != kNoBatch) Lift(links_[id].twin);
  }
  return BatchOf(step);
}

void Solution::Unlink(BatchId id) {
  const BatchLinks& links = links_[id];
  is_refused_ |= links.is_pinned;
  links_.Edit(links.previous).next = links.next;
  links_.Edit(links.next).previous = links.previous;
  Touch(links.next, kMayGain);
}

void Solution::Lift(BatchId id) {
  if (!links_[id].is_placed()) return;
  Unlink(id);
  BatchLinks& links = links_.Edit(id);
  links.head = links.previous = links.next = kNoBatch;
  links.asks_cleaning = false;
  Touch(id, kEdited | kMayGain);
}

void Solution::PlaceAfter(BatchId id, BatchId previous) {
  if (id == previous || links_[id].previous == previous) return;
  BatchLinks& links = links_.Edit(id);
  if (links.is_placed()) Unlink(id);
  const BatchLinks& before = links_[previous];
  Touch(id, (links.head == before.head ? 0 : kEdited) | (links.is_placed() ? kMayGain : 0));
  moved_.push_back(id);
  links.head = before.head;
  links.machine = before.machine;
  links.previous = previous;
  links.next = before.next;
  is_refused_ |= links_[links.next].is_pinned;
  links_.Edit(links.next).previous = id;
  links_.Edit(previous).next = id;
  Touch(links.next, 0);
}

void Solution::SwapPlaces(BatchId one, BatchId other) {
  const BatchLinks first = links_[one];
  const BatchLinks second = links_[other];
  if (second.next == one) {
    PlaceAfter(other, one);
  } else {
    PlaceAfter(one, other);
    PlaceAfter(other, first.previous);
  }
  AskCleaning(one, second.asks_cleaning);
  AskCleaning(other, first.asks_cleaning);
}

void Solution::AskCleaning(BatchId id, bool asks) {
  if (IsHead(id) || links_[id].asks_cleaning == asks) return;
  links_.Edit(id).asks_cleaning = asks;
  moved_.push_back(id);
  Touch(id, 0);
}

void Solution::Park(int step, bool parks) {
  steps_.Edit(step).is_parked = parks;
  if (!parks) Touch(BatchOf(step), kMayGain);
}

void Solution::Waive(const Limit& limit, bool waives) {
  if (limit.from == kNoStep || IsWaived(limit) == waives) return;
  waivers_.Edit(limit.index) = static_cast<char>(waives);
  Touch(BatchOf(limit.from), kMayGain);
  Touch(BatchOf(limit.to), kEdited | kMayGain);
}

}  // namespace fabsched
