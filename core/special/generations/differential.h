// DE/current-to-pbest with binomial crossover, on the keys of whole schedules.
#pragma once

#include <vector>

#include "core/model/random.h"
#include "core/special/generations/blueprint.h"

namespace fabsched::special {

struct DifferentialParents {
  const Member& current;
  const Member& pbest;
  const Member& plus;  // The difference of these two is added.
  const Member& minus;
};

// By job: current + F (pbest - current) + F (plus - minus) with chance CR, else current.
std::vector<float> TrialKeys(const Instance& instance, const DifferentialParents& parents,
                             double mutation_factor, double crossover_rate, Random& random);

// The child inherits the parents' batches that agree best with the trial keys.
Blueprint DifferentialChild(const Instance& instance, const DifferentialParents& parents,
                            double mutation_factor, double crossover_rate, Random& random);

}  // namespace fabsched::special
