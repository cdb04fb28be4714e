#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "core/special/two_stage/bound/columns/relaxation.h"
#include "core/special/two_stage/bound/pooled/slots.h"

namespace fabsched::special::two_stage {

// The program in which machines of like wear are pooled: they offer slots, and share one load.
class PooledRelaxation final : public Relaxation {
 public:
  struct Pool {
    std::vector<int> machines;  // The freshest first.
    PoolSlots slots;
    int first_slot = 0;      // A stage numbers the slots of all its pools together.
    int first_slot_row = 0;  // One for each slot but the last band.
    // One for each threshold: the machines' time after it is at most what the makespan leaves.
    int first_load_row = 0;
    int closing_row = -1;  // At the first of two stages.
  };

  struct StageRows {
    std::vector<Pool> pools;   // The freshest first.
    std::vector<int> pool_of;  // By slot.
    std::vector<double> thresholds;
  };

  // `batch_count` only guides how many bands there are.
  PooledRelaxation(const PlainInstance& instance, const JobTypes& types, double known_bound,
                   int batch_count);

  const StageRows& stage(int index) const { return stages_[index]; }

  // The earliest that a batch can reach the last stage, whatever its slot before.
  double ReadyForLastStage(const Shape& shape) const;

  // The share of a machine's time after a threshold that an operation with this earliest end
  // accounts for. A machine's first also accounts for all the time before it.
  static double TimeAfter(double threshold, double end, double duration, bool is_first) {
    return is_first ? std::max(threshold, end) : std::clamp(end - threshold, 0.0, duration);
  }

  // What a stage-1 machine's last batch adds to that with its stage 2.
  double TailAfter(double threshold, double duration) const {
    return std::min(duration, known_bound() - threshold);
  }

  Entries MakespanEntries() const override;

  // For each opening, one of its machines left empty.
  std::vector<std::pair<Entries, double>> IdleColumns() const override;

  std::vector<Column> ColumnsOf(const LinePlan& plan) const override;
  std::unique_ptr<PlacementCosts> CostsAt(const Prices& prices, double horizon) const override;
  double MachineValue(const Prices& prices, int index, int position, double time) const override;

 private:
  void AddStage(int index, const IsolatedStage& view, int batch_count);
  const Pool& PoolOf(int index, int slot) const {
    return stages_[index].pools[stages_[index].pool_of[slot]];
  }
  void AddMachineEntries(const Shape& shape, const Placement& placement,
                         Entries& entries) const override;
  double AddOperation(const Shape& shape, int index, int slot, double ready, double tail,
                      Entries& entries) const;

  std::array<StageRows, kMaxKeptStages> stages_;
  int freshest_slot_ = 0;  // These two are of stage 1.
  double first_start_ = kNever;
};

}  // namespace fabsched::special::two_stage
