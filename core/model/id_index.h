#pragma once

#include <array>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/string_view.h"
#include "core/model/instance.h"

namespace fabsched {

// Finds the indexes behind the ids of a caller's schedule. The instance must outlive it.
class IdIndex {
 public:
  explicit IdIndex(const Instance& instance);

  std::optional<int> FindJob(absl::string_view id) const;
  std::optional<int> FindMachine(int stage, absl::string_view id) const;
  std::optional<int> StartedBatchOf(int job) const { return started_batch_of_[job]; }

 private:
  absl::flat_hash_map<absl::string_view, int> jobs_;
  std::array<absl::flat_hash_map<absl::string_view, int>, kMaxStages> machines_;
  std::vector<std::optional<int>> started_batch_of_;
};

}  // namespace fabsched
