#pragma once

#include <vector>

#include "core/bound/instant/jobs_alone.h"

namespace fabsched {

// Some machines of a stage, and steps that can run on no others.
struct Pool {
  double typical_duration() const { return steps[steps.size() / 2].duration; }

  int stage;
  std::vector<int> machines;
  std::vector<LeastStep> steps;  // By falling duration. Never empty.
};

// The smallest pools that share no machine, by stage. Each step is in one.
std::vector<Pool> SeparatePools(const JobsAlone& alone);

// The smaller pools within one: a pool for each set of machines that its steps may use, if those
// steps outnumber the machines.
std::vector<Pool> NarrowerPools(const JobsAlone& alone, const Pool& pool);

}  // namespace fabsched
