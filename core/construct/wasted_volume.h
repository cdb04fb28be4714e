// The paper's Heuristic 1: batching a job order by wasted volume, on stage-1 times.
#pragma once

#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/model/instance.h"

namespace fabsched {

// Steps 1 to 4. Opens each batch with the first job left in `order`, then passes once over the
// rest, and admits every job of its family that fits and does not raise its wasted volume.
// `position_of(x)` is the position that the batch opened x-th will have; x counts from 0.
std::vector<JobList> BatchByWastedVolume(const Instance& instance, std::span<const int> order,
                                         absl::FunctionRef<int(int)> position_of);

// Steps 5 and 6, after Lemma 4. Passes once over one machine's batches from the front, and swaps
// two neighbours if the second is longer and wears at least as fast.
void SwapDominatedNeighbours(const Instance& instance, std::span<JobList> batches);

}  // namespace fabsched
