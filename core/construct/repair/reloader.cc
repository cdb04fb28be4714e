#include "core/construct/repair/reloader.h"

#include <algorithm>

namespace fabsched {
namespace {

// How much later than the others a batch may start, in its job's longest steps.
constexpr double kToleratedSlip = 0.1;
constexpr int kBatchesAveraged = 32;

constexpr int kEffortPerMachine = 15;

}  // namespace

Reloader::Reloader(Solution& solution, std::span<const KeptBatch> batches, Mender& mender,
                   RepairLog& log)
    : solution_(solution),
      instance_(solution.instance()),
      batches_(batches),
      mender_(mender),
      log_(log),
      work_left_(solution.head_count()),
      is_out_(instance_.job_count()) {
  for (int index = 0; index < std::ssize(batches); ++index) {
    CountWork(batches[index], 1);
    if (index == 0 || !batches[index].SharesMachineWith(batches[index - 1])) {
      queue_.emplace(batches[index].old_start, index);
    }
    if (batches[index].old_start > -kNever) slip_ = std::max(slip_, -batches[index].old_start);
  }
}

bool Reloader::Advance() {
  constexpr int kEffortPerBatch = 100;
  if (queue_.empty()) return false;
  const int index = queue_.top().second;
  queue_.pop();
  solution_.AddEffort(kEffortPerBatch);
  const KeptBatch& batch = batches_[index];
  CountWork(batch, -1);
  if (batch.is_pinned) {
    solution_.AskCleaning(solution_.BatchOf(batch.steps.front()), batch.asks_cleaning);
    if (!solution_.Settle(mender_.patience())) solution_.Undo();
  } else {
    if (instance_.rebatching && batch.has_machine() && batch.old_start > -kNever)
      DropLateJobs(batch);
    KeptBatch left = batch;
    left.steps = StepsLeft(batch);
    if (!left.steps.empty()) {
      // Where batches keep their members a delay spreads little, so the old order can be kept.
      if (!batch.has_machine() && !instance_.rebatching && batch.old_start > -kNever) Rehouse(left);
      if (!Put(left)) PutWithCare(left);
    }
  }
  solution_.Commit();
  if (index + 1 < std::ssize(batches_) && batches_[index + 1].SharesMachineWith(batch)) {
    queue_.emplace(batches_[index + 1].old_start, index + 1);
  }
  return true;
}

// A batch that is much later than the plan as a whole would delay all behind it, and they their
// later mates, until the whole floor stood still.
void Reloader::DropLateJobs(const KeptBatch& batch) {
  StepList steps = StepsLeft(batch);
  if (steps.empty()) return;
  const double start = RunOf(batch, steps).start;
  const double expected = batch.old_start + slip_;
  slip_ += (std::max(0.0, start - batch.old_start) - slip_) / kBatchesAveraged;
  if (instance_.Excess(start, expected) == 0) return;
  const Route& route = instance_.routes[instance_.steps[steps.front()].job];
  double longest = 0;
  for (int step = route.first_step; step <= route.last_step; ++step) {
    longest = std::max(longest, instance_.steps[step].time);
  }
  solution_.AddEffort(route.step_count());
  const double latest = expected + kToleratedSlip * longest;
  for (const int step : steps) {
    if (solution_.ReadyTime(step) > latest) TakeOut(step);
  }
  steps = StepsLeft(batch);
  if (steps.empty() || RunOf(batch, steps).start <= latest) return;
  for (const int step : steps) TakeOut(step);
}

void Reloader::TakeOut(int step) {
  const int job = instance_.steps[step].job;
  if (!mender_.MayTakeOut(step)) return;
  if (!mender_.TakeOut(job, mender_.patience())) {
    solution_.Undo();
    return;
  }
  solution_.Commit();
  is_out_[job] = true;
  log_.NoteJob(RepairKind::kReplanned, job);
}

StepList Reloader::StepsLeft(const KeptBatch& batch) const {
  StepList steps;
  for (const int step : batch.steps) {
    if (!is_out_[instance_.steps[step].job] && !solution_.IsPlaced(step)) steps.push_back(step);
  }
  return steps;
}

Forecast Reloader::RunOf(const KeptBatch& batch, const StepList& steps) const {
  double ready = -kNever;
  for (const int step : steps) ready = std::max(ready, solution_.ReadyTime(step));
  return Forecast::Of(instance_, batch.stage, batch.machine,
                      StateAtEnd(solution_, batch.stage, batch.machine),
                      LoadOf(instance_, steps, batch.machine), ready, batch.asks_cleaning);
}

void Reloader::CountWork(const KeptBatch& batch, int sign) {
  if (instance_.rebatching || !batch.has_machine()) return;
  work_left_[solution_.Head(batch.stage, batch.machine)] +=
      sign * Duration(instance_.machines[batch.stage][batch.machine], LoadOf(instance_, batch), 1);
}

// Gives the batch the machine that would be first to end it and all its own.
void Reloader::Rehouse(KeptBatch& batch) const {
  KeptBatch other = batch;
  double best_end = kNever;
  instance_.steps[batch.steps.front()].machines.ForEach([&](int machine) {
    other.machine = machine;
    solution_.AddEffort(kEffortPerMachine);
    if (!MayRun(instance_, batch.stage, machine, LoadOf(instance_, other))) return;
    const double end =
        RunOf(other, other.steps).end + work_left_[solution_.Head(batch.stage, machine)];
    if (end < best_end) {
      batch.machine = machine;
      best_end = end;
    }
  });
}

// A batch that has lost its machine keeps its members, and floats. False if it had to be undone.
bool Reloader::Put(const KeptBatch& batch) {
  const StepList& steps = batch.steps;
  const BatchId id = solution_.BatchOf(steps.front());
  for (const int step : steps) solution_.MoveStep(step, id);
  if (batch.has_machine()) {
    solution_.PlaceAfter(id, solution_.links(solution_.Head(batch.stage, batch.machine)).previous);
    solution_.AskCleaning(id, batch.asks_cleaning);
  }
  if (solution_.Settle(mender_.patience())) return true;
  solution_.Undo();
  return false;
}

// Puts the batch without its limits, and then brings those back a job at a time.
void Reloader::PutWithCare(const KeptBatch& batch) {
  const StepList& steps = batch.steps;
  for (const int step : steps) WaiveLimitsTo(step, true);
  if (!Put(batch)) {
    const bool has_limits = instance_.rules.Has(Rule::kQueueLimits);
    log_.Note(has_limits && !instance_.rules.Has(Rule::kReentry) ? RepairKind::kReplanned
                                                                 : RepairKind::kCircle,
              steps);
    return;
  }
  for (const int step : steps) {
    solution_.Commit();
    WaiveLimitsTo(step, false);
    if (solution_.Settle(mender_.patience())) continue;
    solution_.Undo();
    TakeOut(step);
  }
}

void Reloader::WaiveLimitsTo(int step, bool waives) {
  for (const Limit& limit : instance_.limits.To(step)) solution_.Waive(limit, waives);
}

}  // namespace fabsched
