#pragma once

#include <vector>

#include "core/solution/solution.h"

namespace fabsched {

// Steps of one route that are booked together: those that limits tie to each other, and the minor
// ones that lead up to them.
struct Leg {
  int first = 0;
  int lead = 0;  // Its batch is chosen, and the others follow from that.
  int last = 0;
};

// Parts what follows each job's last placed step. By job, and then in the order of its route. The
// first job of a started batch stands for them all.
std::vector<Leg> FindLegs(const Solution& solution);

}  // namespace fabsched
