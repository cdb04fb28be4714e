#pragma once

#include "core/bound/bounds.h"
#include "core/model/instance.h"

namespace fabsched {

// With whole numbers for data, every earliest timing has times and a cost that are multiples of
// these. Each is 0 if there is no such number.
struct Units {
  static Units Of(const Instance& instance);

  // Gives up the margin of rounding.h, and then rounds up to the units.
  Bounds Safe(const Bounds& bounds) const;

  double time = 0;
  double cost = 0;
};

// The same for one bound.
double RoundUpSafely(double bound, double unit);

}  // namespace fabsched
