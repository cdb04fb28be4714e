#pragma once

#include <algorithm>

#include "core/search/member.h"

namespace fabsched {

// Decides how hard an anneal presses on overrun.
//
// Cost pulls against overrun, so while that may still fall, most of a cooling hunts it alone. At
// other times its price settles where half of the time is spent with no more than the best has.
class OverrunHunt {
 public:
  // The share of a cooling that a hunt takes.
  static constexpr double kShare = 0.8;

  void Begin(const Stint& last, const Stint& next) {
    if (next.best.overrun < last.best.overrun * kSame) fell_at_ = last.cooling.progress;
    if (!next.cooling.begins) return;
    // An overrun that fell only early in the last cooling is likely to be the least. Coolings that
    // have stopped growing can mostly afford to doubt that.
    constexpr double kEarly = 0.3;
    is_on_ = fell_at_ > kEarly || next.cooling.repeat % 4 != 0;
    fell_at_ = 0;
  }

  // Called every few moves.
  void Update(const Stint& stint, double overrun, double best_overrun) {
    constexpr double kPressureStep = 1.03;
    constexpr double kMostPressure = 1e6;
    is_hunting_ = is_on_ && !stint.cooling.breaks_ties && stint.cooling.progress < kShare &&
                  best_overrun * kSame > stint.least_overrun;
    const bool presses = !is_hunting_ && overrun * kSame > best_overrun;
    pressure_ =
        std::clamp(pressure_ * (presses ? kPressureStep : 1 / kPressureStep), 1.0, kMostPressure);
  }

  bool is_hunting() const { return is_hunting_; }
  double pressure() const { return pressure_; }  // A factor on the overrun's price.

 private:
  static constexpr double kSame = 1 - 1e-6;

  bool is_on_ = true;  // In this cooling.
  bool is_hunting_ = false;
  double fell_at_ = 1;
  double pressure_ = 1;
};

}  // namespace fabsched
