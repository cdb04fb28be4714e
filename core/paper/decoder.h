#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/paper/encoding.h"
#include "core/paper/machine_tree.h"
#include "core/paper/wasted_volume.h"
#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"

namespace fabsched::paper {

// Cuts `order` at the separators, into one run per machine. A run may be empty.
std::vector<std::span<const int>> CutIntoRuns(std::span<const int> order,
                                              const Separators& separators);

// Batches each machine's run of the free jobs by Heuristic 1. Stage 2 then takes the batches in
// order of arrival, each on the machine that would end it first; ties go to the lowest index.
// It goes a batch at a time, since the whole of a large problem takes many slices.
class Decoder {
 public:
  // The instance and `order` must outlive it.
  Decoder(const PlainInstance& instance, std::span<const int> order, const Separators& separators);

  bool done() const { return machine_ == std::ssize(runs_) && arrivals_.empty(); }

  // Returns its effort, in the Evaluator's units.
  int64_t Step();

  LinePlan TakePlan() && { return std::move(plan_); }

 private:
  int64_t FormBatch();
  void CloseMachine();
  void QueueForSecondStage();
  int64_t DispatchBatch();

  const PlainInstance& instance_;
  const std::vector<std::span<const int>> runs_;
  LinePlan plan_;

  int machine_ = 0;  // The one of stage 1 that is being loaded.
  std::optional<WastedVolumeBatcher> batcher_;

  std::vector<std::pair<double, int>> arrivals_;  // Times and batches, the next at the back.
  MachineTree second_stage_;
};

// All the steps at once.
LinePlan Decode(const PlainInstance& instance, std::span<const int> order,
                const Separators& separators);

}  // namespace fabsched::paper
