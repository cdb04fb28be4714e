#include "core/special/generations/blueprint.h"

namespace fabsched::special {

float MeanKey(const JobList& jobs, std::span<const float> job_keys) {
  float sum = 0;
  for (const int job : jobs) sum += job_keys[job];
  return sum / static_cast<float>(jobs.size());
}

Blueprint Blueprint::Tighter(const Instance& instance, const Member& parent) {
  Blueprint blueprint = {.parent = parent, .most_batches = parent.plan.batches.size() - 1};
  for (int batch = instance.started_count(); batch < std::ssize(parent.plan.batches); ++batch) {
    blueprint.Inherit(instance, parent, batch);
  }
  return blueprint;
}

Blueprint Blueprint::Around(const Instance& instance, std::span<const JobList> batches,
                            const Member& parent) {
  Blueprint blueprint = {.parent = parent, .keys = std::vector<float>(instance.jobs.size())};
  for (const int job : instance.free_jobs) blueprint.keys[job] = parent.key(job);
  for (const JobList& jobs : batches) {
    const float key = MeanKey(jobs, blueprint.keys);
    blueprint.batches.push_back({jobs, key, key});
  }
  return blueprint;
}

}  // namespace fabsched::special
