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

class Capabilities {
 public:
  Capabilities(const JobsAlone& alone, const Pool& pool);

  // Returns the machine's, as indexes into all().
  std::vector<int> AddMachine(int machine);

  const std::vector<Capability>& all() const { return all_; }

  // The indexes of the pool's steps, by family and then by falling time.
  const std::vector<std::vector<int>>& families() const { return families_; }

 private:
  const JobsAlone& alone_;
  const Pool& pool_;
  std::vector<std::vector<int>> families_;
  std::vector<Capability> all_;
  std::map<Capability, int> index_of_;
};

}  // namespace fabsched
