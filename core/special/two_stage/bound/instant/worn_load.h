#pragma once

#include <vector>

#include "core/special/two_stage/bound/batch_counter.h"
#include "core/special/two_stage/bound/instant/isolated_stage.h"

namespace fabsched::special::two_stage {

// A lower bound on the sum of a stage's durations, wear included. Jobs may be split, and their
// volume is assigned to positions, each of which holds one batch for each machine that has it.
double WornLoad(const IsolatedStage& view, const SizeMeasures& measures);

// In that assignment, the time that one more place at each position would save, from the stage's
// lowest position on. Later positions would save nothing.
std::vector<double> PositionValues(const IsolatedStage& view, const SizeMeasures& measures);

}  // namespace fabsched::special::two_stage
