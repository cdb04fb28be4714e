#pragma once

#include "core/model/instance.h"

namespace fabsched {

// The share of a bound that is given up, so that no rounding error can lift it over the optimum.
inline constexpr double kRoundingMargin = 1e-9;

// Turns a computed bound into one that may be published.
class Rounding {
 public:
  explicit Rounding(const Instance& instance);

  // Gives up the margin, then rounds up to a time that a makespan can have.
  double Safe(double bound) const;

 private:
  double unit_ = 0;        // Every makespan is a multiple of it; 0 if there is no such time.
  bool is_exact_ = false;  // Whether that holds in floating point too.
};

}  // namespace fabsched
