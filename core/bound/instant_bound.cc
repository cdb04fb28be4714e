#include "core/bound/instant_bound.h"

#include <algorithm>

namespace fabsched {

double InstantBound(const Instance& instance) {
  double bound = 0;
  for (const JobData& job : instance.jobs) {
    bound = std::max(bound, job.release + job.time[0] + job.time[1]);
  }
  return bound * (1 - 1e-9);
}

}  // namespace fabsched
