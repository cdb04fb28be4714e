#pragma once

#include <vector>

#include "core/search/neighbours.h"
#include "core/search/scales.h"

namespace fabsched {

// What the general search works out about an instance once. Immutable, so members share it.
struct Terrain {
  explicit Terrain(const Instance& instance);

  Scales scales;
  Neighbours alike;               // By their steps' times.
  std::vector<double> arrivals;   // By step: when it is ready, if its job never waits.
  bool has_routes = false;        // Some job has several steps, which may have other mates.
  bool has_varied_times = false;  // Within a family.
};

}  // namespace fabsched
