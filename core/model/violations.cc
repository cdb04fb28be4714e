#include "core/model/violations.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/model/id_index.h"
#include "core/model/violation_list.h"
#include "core/model/wording.h"

namespace fabsched {
namespace {

constexpr int kInNoBatch = -1;

// Such as `job "a"` or `jobs "a" and "b"`.
std::string NameJobs(std::span<const std::string> ids) {
  return absl::StrCat(ids.size() == 1 ? "job " : "jobs ", QuoteSome(ids));
}

class RuleChecker {
 public:
  RuleChecker(const Instance& instance, const Schedule& schedule)
      : instance_(instance),
        schedule_(schedule),
        ids_(instance),
        batch_of_(instance.jobs.size(), kInNoBatch),
        members_(schedule.batches.size()) {
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      queues_[stage].resize(instance.machine_count(stage));
    }
  }

  CheckedPlan Run() && {
    for (int batch = 0; batch < std::ssize(members_); ++batch) ReadMembers(batch);
    CheckNoJobIsMissing();
    for (int batch = 0; batch < std::ssize(members_); ++batch) {
      CheckFamily(batch);
      CheckCapacity(batch);
      CheckStartedMembers(batch);
      ReadOperations(batch);
    }
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      for (int machine = 0; machine < instance_.machine_count(stage); ++machine) {
        CheckPositions(instance_.machines[stage][machine], stage, queues_[stage][machine]);
      }
    }
    if (violations_.empty()) return {.plan = ToPlan()};
    return {.violations = std::move(violations_).Finish()};
  }

 private:
  using Queue = std::vector<std::pair<int, int>>;  // Of positions and batches.

  // Counted from 1, as people and the tables count, and with an id to search a file for.
  std::string NameBatch(int batch) const {
    const std::vector<std::string>& ids = schedule_.batches[batch].job_ids;
    return absl::StrCat("batch ", batch + 1,
                        ids.empty() ? "" : absl::StrCat(" (first job ", Quote(ids[0]), ")"));
  }

  void Flag(int batch, const std::vector<std::string>& job_ids, const auto&... pieces) {
    violations_.Add(batch, job_ids, absl::StrCat(NameBatch(batch), " ", pieces...));
  }

  void FlagAllJobs(int batch, const auto&... pieces) {
    Flag(batch, IdsOf(members_[batch]), pieces...);
  }

  std::vector<std::string> IdsOf(std::span<const int> jobs) const {
    std::vector<std::string> ids;
    ids.reserve(jobs.size());
    for (const int job : jobs) ids.push_back(instance_.job_ids[job]);
    return ids;
  }

  // A batch with any job that is not started has stage 1 ahead of it.
  int FirstStageOf(int batch) const {
    const auto is_started = [&](int job) { return ids_.StartedBatchOf(job).has_value(); };
    return !members_[batch].empty() && std::ranges::all_of(members_[batch], is_started) ? 1 : 0;
  }

  void ReadMembers(int batch) {
    const std::vector<std::string>& job_ids = schedule_.batches[batch].job_ids;
    if (job_ids.empty()) Flag(batch, {}, "has no jobs");
    for (const std::string& id : job_ids) {
      const std::optional<int> job = ids_.FindJob(id);
      if (!job) {
        Flag(batch, {id}, "holds job ", Quote(id), ", which is not in the problem");
      } else if (batch_of_[*job] == batch) {
        Flag(batch, {id}, "lists job ", Quote(id), " more than once");
      } else if (batch_of_[*job] != kInNoBatch) {
        Flag(batch, {id}, "holds job ", Quote(id), ", which is already in batch ",
             batch_of_[*job] + 1);
      } else {
        batch_of_[*job] = batch;
        members_[batch].push_back(*job);
      }
    }
  }

  void CheckNoJobIsMissing() {
    std::vector<std::string> missing;
    for (int job = 0; job < std::ssize(batch_of_); ++job) {
      if (batch_of_[job] == kInNoBatch) missing.push_back(instance_.job_ids[job]);
    }
    if (missing.empty()) return;
    violations_.Add(std::nullopt, missing, "no batch holds " + NameJobs(missing));
  }

  void CheckFamily(int batch) {
    const JobList& members = members_[batch];
    const auto* stranger = std::ranges::find_if(members, [&](int job) {
      return instance_.jobs[job].family != instance_.jobs[members[0]].family;
    });
    if (stranger == members.end()) return;
    FlagAllJobs(batch, "mixes families: job ", Quote(instance_.job_ids[*stranger]),
                " is not of the family of job ", Quote(instance_.job_ids[members[0]]));
  }

  void CheckCapacity(int batch) {
    int64_t load = 0;
    for (const int job : members_[batch]) load += instance_.jobs[job].size;
    for (int stage = FirstStageOf(batch); stage < instance_.stage_count; ++stage) {
      if (load <= instance_.stage_capacity[stage]) continue;
      FlagAllJobs(batch, "has a total size of ", load, ", which exceeds the capacity ",
                  instance_.stage_capacity[stage], " of stage ", stage + 1);
      return;
    }
  }

  void CheckStartedMembers(int batch) {
    const JobList& members = members_[batch];
    for (const int job : members) {
      const std::optional<int> started = ids_.StartedBatchOf(job);
      if (!started) continue;
      const JobList& expected = instance_.started_batches[*started];
      const auto is_here = [&](int member) { return batch_of_[member] == batch; };
      if (expected.size() != members.size() || !std::ranges::all_of(expected, is_here)) {
        FlagAllJobs(batch, "changes the members of started_batches[", *started,
                    "], which holds job ", Quote(instance_.job_ids[job]),
                    "; a started batch keeps exactly its jobs");
      }
      return;
    }
  }

  void ReadOperations(int batch) {
    std::array<int, kMaxKeptStages> counts = {};
    for (const Operation& operation : schedule_.batches[batch].operations) {
      if (operation.stage < 1 || operation.stage > instance_.stage_count) {
        Flag(batch, {}, "has an operation at stage ", operation.stage, ", which the problem lacks");
      } else if (++counts[operation.stage - 1] == 1) {
        ReadOperation(batch, operation);
      }
    }
    const int first_stage = FirstStageOf(batch);
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      if (stage < first_stage && counts[stage] > 0) {
        FlagAllJobs(batch, "is a started batch, so it must have no operation at stage 1");
      } else if (stage >= first_stage && counts[stage] != 1) {
        FlagAllJobs(batch, "needs one operation at stage ", stage + 1, ", and has ", counts[stage]);
      }
    }
  }

  void ReadOperation(int batch, const Operation& operation) {
    const int stage = operation.stage - 1;
    if (stage < FirstStageOf(batch)) return;
    if (const std::optional<int> machine = ids_.FindMachine(stage, operation.machine_id)) {
      queues_[stage][*machine].emplace_back(operation.position, batch);
    } else {
      FlagAllJobs(batch, "is on machine ", Quote(operation.machine_id), ", which stage ",
                  operation.stage, " lacks");
    }
  }

  // Each position is held against the one before it, so that one gap is one violation.
  void CheckPositions(const Machine& machine, int stage, Queue& queue) {
    std::ranges::sort(queue);
    int last_position = machine.completed_batches;
    int last_batch = kInNoBatch;
    for (const auto& [position, batch] : queue) {
      const auto flag = [&](const auto&... pieces) {
        FlagAllJobs(batch, "takes position ", position, " of machine ", Quote(machine.id),
                    " at stage ", stage + 1, pieces...);
      };
      if (position <= machine.completed_batches) {
        flag(", whose first free position is ", machine.completed_batches + 1);
        continue;
      }
      if (position == last_position) {
        flag(", as does ", NameBatch(last_batch));
      } else if (position - 1 > last_position) {
        flag(", but no batch takes position ", last_position + 1);
      }
      last_position = position;
      last_batch = batch;
    }
  }

  Plan ToPlan() const {
    Plan plan = Plan::Blank(instance_);
    std::vector<int> plan_batch_of;
    for (const JobList& members : members_) {
      const std::optional<int> started = ids_.StartedBatchOf(members[0]);
      plan_batch_of.push_back(started.value_or(plan.batches.size()));
      if (!started) plan.batches.push_back(members);
    }
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      for (int machine = 0; machine < instance_.machine_count(stage); ++machine) {
        for (const auto& [position, batch] : queues_[stage][machine]) {
          plan.sequences[stage][machine].push_back(plan_batch_of[batch]);
        }
      }
    }
    return plan;
  }

  const Instance& instance_;
  const Schedule& schedule_;
  const IdIndex ids_;
  std::vector<int> batch_of_;     // By job: the first of the caller's batches that lists it.
  std::vector<JobList> members_;  // By the caller's batch.
  std::array<std::vector<Queue>, kMaxKeptStages> queues_;
  ViolationList violations_;
};

}  // namespace

CheckedPlan CheckSchedule(const Instance& instance, const Schedule& schedule) {
  return RuleChecker(instance, schedule).Run();
}

}  // namespace fabsched
