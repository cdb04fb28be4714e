#pragma once

#include <optional>
#include <vector>

#include "core/check/violations/batch_flagger.h"
#include "core/model/id_index.h"
#include "core/model/instance.h"

namespace fabsched {

// Which jobs each of the caller's batches holds. Every job belongs in one batch or, with
// rebatching, in one for each of its steps. A batch that keeps its members counts at stage 0.
class Roster {
 public:
  Roster(const Instance& instance, const IdIndex& ids, const BatchFlagger& flagger);

  // Returns the known jobs that no earlier batch has claimed, and flags the rest.
  JobList Claim(int batch, int stage, const std::vector<std::string>& job_ids);

  // These two come after every claim.
  void CheckNoJobIsMissing(ViolationList& violations) const;
  void CheckStartedMembers(int batch, const JobList& members) const;

 private:
  bool Belongs(int stage, int job) const {
    return !instance_.rebatching || instance_.step(stage, job).visited;
  }

  const Instance& instance_;
  const IdIndex& ids_;
  const BatchFlagger& flagger_;
  std::vector<std::optional<int>> batch_of_;  // By step.
};

}  // namespace fabsched
