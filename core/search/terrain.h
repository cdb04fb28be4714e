#pragma once

#include <vector>

#include "core/search/neighbours.h"
#include "core/search/scales.h"

namespace fabsched {

// Steps that the same moves suit: a furnace's are not a bench's.
struct StepClass {
  std::vector<int> steps;
  bool has_mates = false;  // A batch can hold more than one.
  double share = 0;        // Of the effort.
};

// What the general search works out about an instance once. Immutable, so members share it.
struct Terrain {
  explicit Terrain(const Solution& start);

  Scales scales;
  Neighbours alike;  // By their steps' times.
  std::vector<StepClass> classes;
  std::vector<double> arrivals;   // By step: when it is ready, if its job never waits.
  bool has_routes = false;        // Some job has several steps.
  bool has_varied_times = false;  // Within a family.
};

}  // namespace fabsched
