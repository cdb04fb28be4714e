#include "core/model/id_index.h"

namespace fabsched {

IdIndex::IdIndex(const Instance& instance) : started_batch_of_(instance.jobs.size()) {
  jobs_.reserve(instance.job_ids.size());
  for (int job = 0; const std::string& id : instance.job_ids) jobs_[id] = job++;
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

}  // namespace fabsched
