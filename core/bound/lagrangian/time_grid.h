#pragma once

#include <algorithm>

namespace fabsched {

// Time in ticks, always rounded down. A batch that starts within a tick counts as starting with it.
struct TimeGrid {
  // How many whole ticks fit in `time`, up to `size`.
  int Ticks(double time) const {
    return static_cast<int>(std::clamp(time / tick, 0.0, static_cast<double>(size)));
  }

  double tick;
  int size;
};

}  // namespace fabsched
