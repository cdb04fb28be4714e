#include "core/solution/terms.h"

#include <algorithm>
#include <cmath>

namespace fabsched {

std::vector<double> LoadShares(const Instance& instance) {
  std::vector<double> shares(instance.stage_count);
  const int least_capacity = std::ranges::min(instance.stage_capacity);
  for (const StepData& step : instance.steps) {
    const int capacity = instance.rebatching ? instance.stage_capacity[step.stage] : least_capacity;
    shares[step.stage] +=
        step.time * (1.0 * step.size / capacity) / instance.machine_count(step.stage);
  }
  const double busiest = std::ranges::max(shares);
  if (busiest == 0) return shares;
  double sum = 0;
  for (double& share : shares) sum += share = std::pow(share / busiest, 4);
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    shares[stage] /= sum * instance.machine_count(stage);
  }
  return shares;
}

}  // namespace fabsched
