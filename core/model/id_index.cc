#include "core/model/id_index.h"

namespace fabsched {

IdIndex::IdIndex(const Instance& instance)
    : instance_(instance),
      machines_(instance.stage_count),
      started_batch_of_(instance.jobs.size()) {
  jobs_.reserve(instance.job_ids.size());
  for (int job = 0; const std::string& id : instance.job_ids) jobs_[id] = job++;
  for (int step = 0; step < instance.step_count(); ++step) {
    const std::string& id = instance.step_ids[step];
    if (!id.empty()) steps_[{instance.steps[step].job, id}] = step;
  }
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    for (int index = 0; const Machine& machine : instance.machines[stage]) {
      machines_[stage][machine.id] = index++;
    }
  }
  for (int batch = 0; batch < instance.started_count(); ++batch) {
    for (const int job : instance.started_batches[batch]) started_batch_of_[job] = batch;
  }
}

std::optional<int> IdIndex::FindJob(absl::string_view id) const {
  const auto found = jobs_.find(id);
  return found == jobs_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> IdIndex::FindMachine(int stage, absl::string_view id) const {
  const auto found = machines_[stage].find(id);
  return found == machines_[stage].end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> IdIndex::FindStep(int job, int stage, absl::string_view id) const {
  if (!id.empty()) {
    const auto found = steps_.find(std::pair(job, id));
    if (found == steps_.end() || instance_.steps[found->second].stage != stage) return std::nullopt;
    return found->second;
  }
  const Route& route = instance_.routes[job];
  if (route.step_count() > instance_.stage_count) return std::nullopt;  // Then all have ids.
  for (int step = route.first_step; step <= route.last_step; ++step) {
    if (instance_.steps[step].stage == stage && instance_.step_ids[step].empty()) return step;
  }
  return std::nullopt;
}

std::optional<int> IdIndex::FindStep(const Batch& batch, int entry, int stage) const {
  const std::optional<int> job = FindJob(batch.job_ids[entry]);
  if (!job) return std::nullopt;
  return FindStep(*job, stage, StepIdOf(batch, entry));
}

}  // namespace fabsched
