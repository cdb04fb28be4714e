#pragma once

#include "core/bound/batch_counter.h"
#include "core/bound/stage_view.h"

namespace fabsched {

// A lower bound on the sum of a stage's durations, wear included. Jobs may be split, and their
// volume is assigned to positions, each of which holds one batch for each machine that has it.
double WornLoad(const StageView& view, const SizeMeasures& measures);

}  // namespace fabsched
