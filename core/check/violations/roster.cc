#include "core/check/violations/roster.h"

#include <algorithm>
#include <string>

namespace fabsched {

Roster::Roster(const Instance& instance, const IdIndex& ids, const BatchFlagger& flagger)
    : instance_(instance), ids_(ids), flagger_(flagger), batch_of_(instance.grid.size()) {}

JobList Roster::Claim(int batch, int stage, const std::vector<std::string>& job_ids) {
  JobList members;
  for (const std::string& id : job_ids) {
    const std::optional<int> job = ids_.FindJob(id);
    if (!job) {
      flagger_.Flag(batch, {id}, "holds job ", Quote(id), ", which is not in the problem");
      continue;
    }
    std::optional<int>& owner = batch_of_[instance_.StepIndex(stage, *job)];
    if (!Belongs(stage, *job)) {
      flagger_.Flag(batch, {id}, "holds job ", Quote(id), ", which has no step to do at stage ",
                    stage + 1);
    } else if (owner == batch) {
      flagger_.Flag(batch, {id}, "lists job ", Quote(id), " more than once");
    } else if (owner) {
      flagger_.Flag(batch, {id}, "holds job ", Quote(id), ", which is already in batch ",
                    *owner + 1);
    } else {
      owner = batch;
      members.push_back(*job);
    }
  }
  return members;
}

void Roster::CheckNoJobIsMissing(ViolationList& violations) const {
  for (int stage = 0; stage < (instance_.rebatching ? instance_.stage_count : 1); ++stage) {
    std::vector<std::string> missing;
    for (int job = 0; job < instance_.job_count(); ++job) {
      if (Belongs(stage, job) && !batch_of_[instance_.StepIndex(stage, job)]) {
        missing.push_back(instance_.job_ids[job]);
      }
    }
    if (missing.empty()) continue;
    violations.Add(std::nullopt, missing,
                   absl::StrCat("no batch holds ", NameJobs(missing),
                                instance_.rebatching ? absl::StrCat(" at stage ", stage + 1) : ""));
  }
}

void Roster::CheckStartedMembers(int batch, const JobList& members) const {
  for (const int job : members) {
    const std::optional<int> started = ids_.StartedBatchOf(job);
    if (!started) continue;
    const JobList& expected = instance_.started_batches[*started];
    const auto is_here = [&](int member) { return batch_of_[member] == batch; };
    if (expected.size() != members.size() || !std::ranges::all_of(expected, is_here)) {
      flagger_.FlagJobs(batch, members, "changes the members of started_batches[", *started,
                        "], which holds job ", Quote(instance_.job_ids[job]),
                        "; a started batch keeps exactly its jobs");
    }
    return;
  }
}

}  // namespace fabsched
