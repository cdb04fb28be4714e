#pragma once

#include <span>
#include <vector>

#include "core/model/random.h"
#include "core/special/generations/blueprint.h"

namespace fabsched::special {

struct Splice {
  Blueprint blueprint;
  std::vector<int> seams;  // The jobs around which the two parents do not fit together.
};

// DE's step with exponential crossover, for costs that add up over time: `current` takes the whole
// difference to a donor on one run of its keys, and none elsewhere. Of a few donors and runs drawn
// at random, it takes the one that promises most. About `seam_jobs` jobs are reported for each end.
Splice DifferentialSplice(const Member& current, std::span<const Member* const> donors,
                          int seam_jobs, Random& random);

}  // namespace fabsched::special
