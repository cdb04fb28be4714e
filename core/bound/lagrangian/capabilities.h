#pragma once

#include <compare>
#include <map>
#include <vector>

#include "core/bound/instant/pools.h"

namespace fabsched {

// How a machine runs one family. Machines that run it alike share a capability.
struct Capability {
  // A step that may use it.
  struct Run {
    auto operator<=>(const Run&) const = default;

    double time;      // Its normal time here.
    double duration;  // The least of a batch that holds it.
    int step;         // Among the pool's.
  };

  auto operator<=>(const Capability&) const = default;

  int family;
  int capacity;  // No more than the sizes can add up to.
  int wear;      // The least r.
  double time_factor;
  std::vector<Run> runs;  // By falling time.
};

struct Capabilities {
  Capabilities(const JobsAlone& alone, const Pool& pool);

  std::vector<Capability> all;
  std::vector<std::vector<int>> of_machine;  // In the order of the pool's machines.
  std::map<int, std::vector<int>> of_family;
};

// The indexes of the pool's steps, by family and then by falling time.
std::vector<std::vector<int>> StepsByFamily(const Pool& pool);

}  // namespace fabsched
