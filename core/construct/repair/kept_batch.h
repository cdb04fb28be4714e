#pragma once

#include "core/model/instance.h"
#include "core/model/schedule.h"

namespace fabsched {

inline constexpr int kNoMachine = -1;

// What is still of use of one of the caller's batches, at one stage. Its steps may run together,
// and on its machine, unless that is kNoMachine.
struct KeptBatch : PlannedBatch {
  bool has_machine() const { return machine != kNoMachine; }

  const Operation* operation = nullptr;  // The caller's, if it had one. Only salvage may read it.
  double old_start = -kNever;
  bool is_whole = false;  // It has the very jobs that the caller gave it.
  bool is_pinned = false;
};

}  // namespace fabsched
