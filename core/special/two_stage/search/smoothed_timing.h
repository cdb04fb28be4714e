#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/special/line_plan.h"
#include "core/special/two_stage/search/rough_plan.h"

namespace fabsched::special::two_stage {

// A position on a machine. It stays where it is, whichever batch takes it.
struct MachineSlot {
  int batch;
  int machine;
  int quarter;           // Of the starting plan's time at its stage.
  float free = 0;        // At stage 2: when its machine is free for it.
  float busy_share = 0;  // How far its start hangs on its machine, and not on its batch.
};

// Which batch takes which slot, during a steered anneal, and what each slot is worth.
//
// Its timing is smoothed: every maximum is rounded off, so a path that is nearly critical has
// nearly the weight of one that is. A slot's price is the weight of the paths through it, which is
// the slope of the smoothed makespan in its duration. Times are in the time unit, and those of the
// last Retime.
class SmoothedTiming {
 public:
  // This part of the prices is spread evenly, so that no slot's time is free.
  static constexpr float kEvenPriceShare = 0.24F;

  // `plan` must outlive it, and have been made from `start`.
  SmoothedTiming(RoughPlan& plan, const LinePlan& start);

  // In the order of their starts in the starting plan.
  const std::vector<MachineSlot>& slots(int stage) const { return stages_[stage].slots; }
  const MachineSlot& slot_of(int stage, int batch) const {
    return stages_[stage].slots[stages_[stage].slot_of[batch]];
  }

  // At stage 2.
  float arrival(int batch) const { return arrivals_[batch]; }

  // How much later the batch's stage-2 slot would start if it had to wait until `arrival`.
  float Delay(int batch, float arrival) const {
    const float free = slot_of(1, batch).free;
    return SmoothedMax(free, arrival) - SmoothedMax(free, arrivals_[batch]);
  }

  // Two batches change slots at a stage, and with them their marginal costs.
  void Swap(int stage, int first, int second);

  // `smoothing` is positive. Returns the smoothed makespan.
  float Retime(float smoothing);

  // Moves the prices by `blend` of the way to the slopes at the last Retime.
  void Reprice(float blend);

  LinePlan ToPlan() const;

 private:
  struct MachineTiming {
    std::vector<int> slots;
    float available = 0;
    float end = 0;
  };

  struct StageTiming {
    std::vector<MachineSlot> slots;
    std::vector<int> slot_of;  // By batch.
    std::vector<MachineTiming> machines;
  };

  float FirstsShare(float first, float second) const {
    return std::min(1.0F, std::max(0.0F, 0.5F + 0.25F * (first - second) * per_smoothing_));
  }
  float SmoothedMax(float first, float second) const {
    const float lesser_share = 0.5F - std::abs(FirstsShare(first, second) - 0.5F);
    return std::max(first, second) + 2 * smoothing_ * lesser_share * lesser_share;
  }

  void RetimeFirstStage(MachineTiming& machine);
  void RetimeSecondStage(MachineTiming& machine);
  void RepriceMachine(int stage, const MachineTiming& machine, float weight, float blend);

  RoughPlan& plan_;
  const int last_stage_;
  std::array<StageTiming, kMaxKeptStages> stages_;
  std::vector<float> arrivals_;         // By batch.
  std::vector<float> waiting_weights_;  // By batch: of the paths that enter stage 2 with it.
  float smoothing_ = 1;
  float per_smoothing_ = 1;
  float makespan_ = 0;
};

}  // namespace fabsched::special::two_stage
