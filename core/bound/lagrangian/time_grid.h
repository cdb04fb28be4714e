#pragma once

#include <algorithm>
#include <optional>

namespace fabsched {

// Time in ticks. A safe grid rounds down, which can only add to a machine's profit. A dithered one
// rounds up as often as that is right, so it is true on average even if it is coarse.
struct TimeGrid {
  bool is_safe() const { return !dither; }

  // Up to `size`.
  int Ticks(double time) const {
    return static_cast<int>(
        std::clamp(time / tick + dither.value_or(0), 0.0, static_cast<double>(size)));
  }

  // The times that count as this tick begin here.
  double FirstTimeOf(int index) const { return (index - dither.value_or(0)) * tick; }

  // A batch of this tick counts as starting no later. Earliest timings keep to the unit.
  double LastStartOf(int index) const {
    return is_safe() ? (index + 1) * tick - unit : index * tick;
  }

  double tick;
  int size;
  double unit;                   // As in units.h.
  std::optional<double> dither;  // From 0 to 1.
};

}  // namespace fabsched
