#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/string_view.h"
#include "core/model/instance.h"

namespace fabsched {

// The id of the step that a batch means by its job_ids[entry].
inline absl::string_view StepIdOf(const Batch& batch, size_t entry) {
  return entry < batch.step_ids.size() ? batch.step_ids[entry] : absl::string_view();
}

// Finds the indexes behind the ids of a caller's schedule. The instance must outlive it.
class IdIndex {
 public:
  explicit IdIndex(const Instance& instance);

  std::optional<int> FindJob(absl::string_view id) const;
  std::optional<int> FindMachine(int stage, absl::string_view id) const;
  // The job's step that has this stage and id.
  std::optional<int> FindStep(int job, int stage, absl::string_view id) const;
  // The step that a batch at the stage means by its job_ids[entry].
  std::optional<int> FindStep(const Batch& batch, int entry, int stage) const;
  std::optional<int> StartedBatchOf(int job) const { return started_batch_of_[job]; }

 private:
  const Instance& instance_;
  absl::flat_hash_map<absl::string_view, int> jobs_;
  absl::flat_hash_map<std::pair<int, absl::string_view>, int> steps_;  // By job and id.
  std::vector<absl::flat_hash_map<absl::string_view, int>> machines_;
  std::vector<std::optional<int>> started_batch_of_;
};

}  // namespace fabsched
