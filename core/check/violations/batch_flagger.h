#pragma once

#include <span>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/check/violations/violation_list.h"
#include "core/model/instance.h"
#include "core/model/schedule.h"
#include "core/model/wording.h"

namespace fabsched {

// Such as `job "a"` or `jobs "a" and "b"`.
inline std::string NameJobs(std::span<const std::string> ids) {
  return absl::StrCat(ids.size() == 1 ? "job " : "jobs ", QuoteSome(ids));
}

// Words the violations of a caller's batches.
class BatchFlagger {
 public:
  BatchFlagger(const Instance& instance, const Schedule& schedule, ViolationList& violations)
      : instance_(instance), schedule_(schedule), violations_(violations) {}

  // Counted from 1, as people and the tables count, and with an id to search a file for.
  std::string NameBatch(int batch) const {
    const std::vector<std::string>& ids = schedule_.batches[batch].job_ids;
    return absl::StrCat("batch ", batch + 1,
                        ids.empty() ? "" : absl::StrCat(" (first job ", Quote(ids[0]), ")"));
  }

  std::string NameMachine(int stage, int machine) const {
    return absl::StrCat("machine ", Quote(instance_.machines[stage][machine].id), " at stage ",
                        stage + 1);
  }

  std::vector<std::string> IdsOf(std::span<const int> jobs) const {
    std::vector<std::string> ids;
    ids.reserve(jobs.size());
    for (const int job : jobs) ids.push_back(instance_.job_ids[job]);
    return ids;
  }

  void Flag(int batch, const std::vector<std::string>& job_ids, const auto&... pieces) const {
    violations_.Add(batch, job_ids, absl::StrCat(NameBatch(batch), " ", pieces...));
  }

  void FlagJobs(int batch, std::span<const int> jobs, const auto&... pieces) const {
    Flag(batch, IdsOf(jobs), pieces...);
  }

 private:
  const Instance& instance_;
  const Schedule& schedule_;
  ViolationList& violations_;
};

}  // namespace fabsched
