#include "core/special/generations/differential.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fabsched::special {

std::vector<float> TrialKeys(const Instance& instance, const DifferentialParents& parents,
                             double mutation_factor, double crossover_rate, Random& random) {
  std::vector<float> keys(instance.jobs.size());
  for (const int job : instance.free_jobs) {
    const float key = parents.current.key(job);
    const float pull =
        parents.pbest.key(job) - key + parents.plus.key(job) - parents.minus.key(job);
    keys[job] =
        random.Chance(crossover_rate) ? key + static_cast<float>(mutation_factor) * pull : key;
  }
  return keys;
}

Blueprint DifferentialChild(const Instance& instance, const DifferentialParents& parents,
                            double mutation_factor, double crossover_rate, Random& random) {
  std::vector<float> keys = TrialKeys(instance, parents, mutation_factor, crossover_rate, random);

  struct Heirloom {
    float misfit;
    const Member* parent;
    int batch;
  };
  std::vector<Heirloom> heirlooms;
  for (const Member* parent : {&parents.current, &parents.pbest, &parents.plus}) {
    for (int batch = instance.started_count(); batch < std::ssize(parent->plan.batches); ++batch) {
      const JobList& jobs = parent->plan.batches[batch];
      float misfit = 0;
      for (const int job : jobs) misfit += std::abs(keys[job] - parent->batch_keys[0][batch]);
      heirlooms.push_back({misfit / static_cast<float>(jobs.size()), parent, batch});
    }
  }
  std::ranges::stable_sort(heirlooms, {}, &Heirloom::misfit);

  Blueprint child = {.parent = parents.current,
                     .keys = std::move(keys),
                     .most_batches = parents.pbest.plan.batches.size()};
  for (const Heirloom& heirloom : heirlooms)
    child.Inherit(instance, *heirloom.parent, heirloom.batch);
  return child;
}

}  // namespace fabsched::special
