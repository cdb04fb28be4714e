#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/model/plan.h"
#include "core/search/makespan/rough_plan.h"

namespace fabsched {

// A turn on a machine. It stays where it is, whichever batch takes it.
struct Turn {
  int batch;
  int machine;
  int quarter;           // Of the starting plan's time at its stage.
  float free = 0;        // At stage 2: when its machine is free for it.
  float busy_share = 0;  // How far its start hangs on its machine, and not on its batch.
};

// Which batch takes which turn, during a steered anneal, and what each turn is worth.
//
// Its timing is blurred: every maximum is rounded off, so a path that is nearly critical has nearly
// the weight of one that is. A turn's price is the weight of the paths through it, which is the
// slope of the blurred makespan in its duration. Times are in the sketch unit, and those of the
// last Retime.
class Seating {
 public:
  // This part of the prices is spread evenly, so that no turn's time is free.
  static constexpr float kEvenPriceShare = 0.24F;

  // `plan` must outlive it, and have been made from `start`.
  Seating(RoughPlan& plan, const Plan& start);

  // In the order of their starts in the starting plan.
  const std::vector<Turn>& turns(int stage) const { return stages_[stage].turns; }
  const Turn& turn_of(int stage, int batch) const {
    return stages_[stage].turns[stages_[stage].turn_of[batch]];
  }

  // At stage 2.
  float arrival(int batch) const { return arrivals_[batch]; }

  // How much later the batch's stage-2 turn would start if it had to wait until `arrival`.
  float Delay(int batch, float arrival) const {
    const float free = turn_of(1, batch).free;
    return BlurredMax(free, arrival) - BlurredMax(free, arrivals_[batch]);
  }

  // Two batches change turns at a stage, and with them their quotes.
  void Swap(int stage, int first, int second);

  // `blur` is positive. Returns the blurred makespan.
  float Retime(float blur);

  // Moves the prices by `blend` of the way to the slopes at the last Retime.
  void Reprice(float blend);

  Plan ToPlan() const;

 private:
  struct Line {
    std::vector<int> turns;
    float available = 0;
    float end = 0;
  };

  struct StageSeats {
    std::vector<Turn> turns;
    std::vector<int> turn_of;  // By batch.
    std::vector<Line> lines;   // By machine.
  };

  float FirstsShare(float first, float second) const {
    return std::min(1.0F, std::max(0.0F, 0.5F + 0.25F * (first - second) * per_blur_));
  }
  float BlurredMax(float first, float second) const {
    const float lesser_share = 0.5F - std::abs(FirstsShare(first, second) - 0.5F);
    return std::max(first, second) + 2 * blur_ * lesser_share * lesser_share;
  }

  void RetimeFirstStage(Line& line);
  void RetimeSecondStage(Line& line);
  void RepriceLine(int stage, const Line& line, float weight, float blend);

  RoughPlan& plan_;
  const int last_stage_;
  std::array<StageSeats, kMaxKeptStages> stages_;
  std::vector<float> arrivals_;         // By batch.
  std::vector<float> waiting_weights_;  // By batch: of the paths that enter stage 2 with it.
  float blur_ = 1;
  float per_blur_ = 1;
  float makespan_ = 0;
};

}  // namespace fabsched
