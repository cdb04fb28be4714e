#pragma once

#include <algorithm>

#include "core/model/instance.h"
#include "core/model/measures.h"

namespace fabsched {

// What is proved of an instance. No schedule has less than this overrun. The other two hold for
// every schedule with no more overrun than the best that has been found.
struct Bounds {
  // Takes the better of each. The makespan is part of the cost, so its bound is one on that too.
  void Raise(const Instance& instance, const Bounds& other) {
    overrun = std::max(overrun, other.overrun);
    makespan = std::max(makespan, other.makespan);
    cost = std::max({cost, other.cost, instance.objective.makespan * makespan});
  }

  // Bounds give up a billionth to stay safe from rounding, so a gap this small is closed.
  static constexpr double kClosedGap = 4e-9;

  // The share of a schedule's cost that is not proved necessary; 1 while its overrun is not.
  double GapOf(const Score& score) const {
    return Gap(score.overrun, overrun) > kClosedGap ? 1 : Gap(score.cost, cost);
  }

  double overrun = 0;
  double cost = 0;
  double makespan = 0;  // On the instance's clock.
};

}  // namespace fabsched
