// The paper's Heuristic 1: batching a job order by wasted volume, on stage-1 times.
#pragma once

#include <span>

#include "absl/container/flat_hash_map.h"
#include "core/paper/waiting_line.h"
#include "core/special/plain_instance.h"

namespace fabsched {

// Steps 1 to 4, a batch at a time.
class WastedVolumeBatcher {
 public:
  // The instance and `order` must outlive it.
  WastedVolumeBatcher(const PlainInstance& instance, std::span<const int> order);

  bool done() const { return order_.empty(); }

  // Opens the batch for `position` with the first job left in the order, then passes once over the
  // rest, and admits every job of its family that fits and does not raise its wasted volume.
  JobList Next(int position);

 private:
  WaitingLine& LineOf(int job) { return lines_[instance_.jobs[job].family]; }

  const PlainInstance& instance_;
  std::span<const int> order_;                   // From the first job left.
  absl::flat_hash_map<int, WaitingLine> lines_;  // By family.
};

// Steps 5 and 6, after Lemma 4. Passes once over one machine's batches from the front, and swaps
// two neighbours if the second is longer and wears at least as fast.
void SwapDominatedNeighbours(const PlainInstance& instance, std::span<JobList> batches);

}  // namespace fabsched
