// The places that a stage offers to batches, with the machines pooled.
#pragma once

#include <vector>

#include "core/bound/makespan/instant/isolated_stage.h"
#include "core/model/problem.h"

namespace fabsched {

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

struct StageSlots {
  // The bands hold about `batch_count` batches before the last.
  static StageSlots From(const std::vector<Machine>& machines, const IsolatedStage& view,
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
  int least_worn = 0;           // The opening with the lowest position.
  std::vector<int> opening_of;  // By machine.
};

}  // namespace fabsched
