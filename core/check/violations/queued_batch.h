#pragma once

#include "core/model/plan.h"

namespace fabsched {

inline constexpr int kUnknownMachine = -1;

// One of the caller's batches at one stage, with those of its steps that are known.
struct QueuedBatch : PlannedBatch {
  int index = 0;  // In the caller's list.
  int position = 0;
  bool is_skipped = false;  // All its jobs are.
};

}  // namespace fabsched
