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
  enum List { kSchedule, kPins };

  BatchFlagger(const Instance& instance, std::span<const Batch> batches, List list,
               ViolationList& violations)
      : instance_(instance), batches_(batches), list_(list), violations_(violations) {}

  // A schedule's count from 1, as people and the tables count. A pin is a field of the request.
  std::string NumberBatch(int batch) const {
    return list_ == kPins ? absl::StrCat("pinned_batches[", batch, "]")
                          : absl::StrCat("batch ", batch + 1);
  }

  // With an id to search a file for.
  std::string NameBatch(int batch) const {
    const std::vector<std::string>& ids = batches_[batch].job_ids;
    return NumberBatch(batch) +
           (ids.empty() ? "" : absl::StrCat(" (first job ", Quote(ids[0]), ")"));
  }

  std::string NameMachine(const PlannedBatch& batch) const {
    return absl::StrCat("machine ", Quote(instance_.machines[batch.stage][batch.machine].id),
                        " at stage ", batch.stage + 1);
  }

  // Such as `job "a"` or `step "10" of job "a"`.
  std::string NameStep(int step) const {
    const std::string& id = instance_.step_ids[step];
    return absl::StrCat(id.empty() ? "" : absl::StrCat("step ", Quote(id), " of "), "job ",
                        Quote(instance_.job_ids[instance_.steps[step].job]));
  }

  // Of their jobs, once for steps in a row.
  std::vector<std::string> IdsOf(std::span<const int> steps) const {
    std::vector<std::string> ids;
    for (const int step : steps) {
      const std::string& id = instance_.job_ids[instance_.steps[step].job];
      if (ids.empty() || ids.back() != id) ids.push_back(id);
    }
    return ids;
  }

  void Flag(int batch, const std::vector<std::string>& job_ids, const auto&... pieces) const {
    violations_.Add(batch, job_ids,
                    absl::StrCat(NameBatch(batch), list_ == kPins ? ": " : " ", pieces...));
  }

  void FlagSteps(int batch, std::span<const int> steps, const auto&... pieces) const {
    Flag(batch, IdsOf(steps), pieces...);
  }

 private:
  const Instance& instance_;
  std::span<const Batch> batches_;
  List list_;
  ViolationList& violations_;
};

}  // namespace fabsched
