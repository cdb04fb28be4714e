#pragma once

#include <vector>

#include "absl/container/inlined_vector.h"

namespace fabsched {

// Indexes into Instance::steps.
using StepList = absl::InlinedVector<int, 6>;

// Steps that run together. A batch that keeps its members through two stages is two of these.
struct PlannedBatch {
  bool SharesMachineWith(const PlannedBatch& other) const {
    return stage == other.stage && machine == other.machine;
  }
  bool operator==(const PlannedBatch&) const = default;

  int stage = 0;
  int machine = 0;  // Among those of the stage.
  StepList steps;
  bool asks_cleaning = false;  // Timing adds the cleanings that are due.
};

// The decisions of a schedule: its batches by stage, then machine, then position. Its times follow
// from them: see timing.h.
using Plan = std::vector<PlannedBatch>;

}  // namespace fabsched
