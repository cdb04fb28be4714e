#include "core/construct/repair/review.h"

#include <algorithm>
#include <cmath>

#include "core/model/batch_rules.h"

namespace fabsched {
namespace {

// Whether the batch can no longer run as it was timed. A schedule may come without times.
bool TimesChanged(const Instance& instance, const KeptBatch& batch, const Machine& machine,
                  const BatchLoad& load, const Preparation& preparation) {
  const Operation& operation = *batch.operation;
  if (operation.end_time <= 0 || operation.position < 1) return false;
  // Closing up behind a batch that is gone is reported as such.
  const int wear = instance.stages[batch.stage].cleaning ? preparation.wear : operation.position;
  const double duration = Duration(machine, load, wear);
  const double tolerance = 1e-6 * duration + 1e-12 * operation.end_time;
  const double start = operation.start_time - instance.origin;
  double earliest = std::max(start, machine.available_time);
  for (const int step : batch.steps) {
    earliest = std::max(earliest, instance.routes[instance.steps[step].job].release);
  }
  earliest = ClearOfDowntimes(instance, machine, earliest, preparation.time, duration);
  return std::abs(operation.end_time - operation.start_time - duration) > tolerance ||
         start < earliest - tolerance;
}

}  // namespace

void ReviewSequences(const Instance& instance, std::span<const KeptBatch> batches, RepairLog& log) {
  const KeptBatch* last = nullptr;
  MachineState state = {};
  int position = 0;
  for (const KeptBatch& batch : batches) {
    if (!batch.has_machine()) continue;
    const Machine& machine = instance.machines[batch.stage][batch.machine];
    if (last == nullptr || !last->SharesMachineWith(batch)) {
      state = MachineState::Initial(instance, batch.stage, batch.machine);
      position = machine.completed_batches;
    }
    last = &batch;
    const BatchLoad load = LoadOf(instance, batch);
    const bool was_cleaned = batch.operation != nullptr && batch.operation->clean_first;
    const Preparation preparation =
        Prepare(instance.stages[batch.stage], state, load.family, was_cleaned);
    state.wear = preparation.wear;
    state.family = load.family;
    ++position;
    if (batch.operation == nullptr) continue;  // A new pin.
    if (batch.operation->position != position) log.Note(RepairKind::kRenumbered, batch.steps);
    if (preparation.cleans != was_cleaned) {
      log.Note(was_cleaned ? RepairKind::kCleaningDropped : RepairKind::kCleaningAdded,
               batch.steps);
    }
    if (batch.is_whole && TimesChanged(instance, batch, machine, load, preparation)) {
      log.Note(RepairKind::kRetimed, batch.steps);
    }
  }
}

}  // namespace fabsched
