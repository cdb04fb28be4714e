// The places that a pool of machines offers to batches.
#pragma once

#include <vector>

#include "core/model/problem.h"
#include "core/special/two_stage/bound/instant/isolated_stage.h"

namespace fabsched::special::two_stage {

// Either an opening: the first batch on each of some similar machines. Or a band: a range of
// positions, on any machine whose first batch it is not. A batch there has at least this position
// and start.
struct Slot {
  int width() const { return end_position - position; }

  int position = 0;
  int end_position = 0;  // One past its last.
  double earliest = 0;
  double capacity = 0;  // In batches.
};

struct PoolSlots {
  // The bands hold about `batch_count` batches before the last.
  static PoolSlots From(const std::vector<Machine>& machines, const IsolatedStage& view,
                        int batch_count);

  int size() const { return static_cast<int>(slots.size()); }
  bool IsOpening(int slot) const { return slot < opening_count; }

  // The last band takes all later positions, and any number of batches.
  int last_band() const { return size() - 1; }

  // The slot of a machine's batch at a position.
  int SlotOf(int machine, int position, bool is_first) const;

  // The first band whose positions are all after the slot's, or else the last band.
  int FirstBandAfter(int slot) const;

  std::vector<Slot> slots;  // The openings, then the bands by rising position and start.
  int opening_count = 0;
  std::vector<int> opening_of;  // By machine of the pool.
};

// Parts a stage's machines into a few pools of like wear, the freshest first. Each machine will run
// about `depth` batches.
std::vector<std::vector<int>> PoolsOf(const std::vector<Machine>& machines, double depth);

}  // namespace fabsched::special::two_stage
