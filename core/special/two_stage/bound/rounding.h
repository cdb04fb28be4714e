#pragma once

#include "core/bound/rounding.h"
#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

// Turns a computed bound into one that may be published.
class Rounding {
 public:
  explicit Rounding(const PlainInstance& instance);

  // Gives up the margin, then rounds up to a time that a makespan can have.
  double Safe(double bound) const;

 private:
  double unit_ = 0;        // Every makespan is a multiple of it; 0 if there is no such time.
  bool is_exact_ = false;  // Whether that holds in floating point too.
};

}  // namespace fabsched::special::two_stage
