#include "core/construct/repair/salvage.h"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <utility>

#include "core/construct/repair/trimming.h"
#include "core/model/batch_rules.h"
#include "core/model/id_index.h"

namespace fabsched::drafting {
namespace {

// The first operation that one of the caller's batches has at each stage, or null.
using Visits = std::array<const Operation*, kMaxLineStages>;

class Salvager {
 public:
  Salvager(const Instance& instance, RepairLog& log)
      : instance_(instance),
        ids_(instance),
        log_(log),
        is_listed_(instance.grid.size()),
        is_started_kept_(instance.started_count()) {}

  std::vector<KeptBatch> Run(const Schedule& schedule) && {
    for (const Batch& batch : schedule.batches) ReadBatch(batch);
    for (int job = 0; job < instance_.job_count(); ++job) NoteUnlistedSteps(job);
    for (int started = 0; started < instance_.started_count(); ++started) {
      if (!is_started_kept_[started]) kept_.push_back({1, instance_.started_batches[started]});
    }
    std::ranges::stable_sort(kept_, {}, [](const KeptBatch& batch) {
      return std::tuple(batch.stage, batch.machine.value_or(-1),
                        batch.machine ? batch.operation->position : 0);
    });
    return std::move(kept_);
  }

 private:
  void ReadBatch(const Batch& batch) {
    if (batch.job_ids.empty()) log_.NoteEmptyBatch();
    JobList jobs;
    for (const std::string& id : batch.job_ids) {
      if (const std::optional<int> job = ids_.FindJob(id)) {
        jobs.push_back(*job);
      } else {
        log_.NoteUnknownJob(id);
      }
    }
    Visits visits = {};
    bool has_surplus = false;
    for (const Operation& operation : batch.operations) {
      if (operation.stage >= 1 && operation.stage <= instance_.stage_count &&
          visits[operation.stage - 1] == nullptr) {
        visits[operation.stage - 1] = &operation;
      } else {
        has_surplus = true;
      }
    }
    if (has_surplus) log_.Note(RepairKind::kOperationSurplus, jobs);
    if (instance_.rebatching) {
      ReadEachStage(batch, jobs, visits);
    } else {
      ReadAllStages(batch, jobs, visits);
    }
  }

  void ReadEachStage(const Batch& batch, const JobList& jobs, const Visits& visits) {
    const auto count = kMaxLineStages - std::ranges::count(visits, nullptr);
    if (count != 1)
      log_.Note(count == 0 ? RepairKind::kOperationMissing : RepairKind::kSplit, jobs);
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      if (visits[stage] == nullptr) continue;
      JobList visitors;
      for (const int job : jobs) {
        if (!instance_.step(stage, job).visited) {
          log_.Note(RepairKind::kStepDone, job);
        } else if (List(stage, job)) {
          visitors.push_back(job);
        }
      }
      Keep(batch, std::move(visitors), stage, stage, visits);
    }
  }

  void ReadAllStages(const Batch& batch, const JobList& jobs, const Visits& visits) {
    JobList free_jobs;
    std::map<int, JobList> started_jobs;
    for (const int job : jobs) {
      if (!List(instance_.last_stage(), job)) continue;
      is_listed_[instance_.StepIndex(0, job)] = true;
      const std::optional<int> started = ids_.StartedBatchOf(job);
      (started ? started_jobs[*started] : free_jobs).push_back(job);
    }
    for (const auto& [started, listed] : started_jobs) {
      const JobList& members = instance_.started_batches[started];
      // A batch that has started since is expected to be ready at another time.
      const bool is_whole = listed.size() == batch.job_ids.size() &&
                            listed.size() == members.size() && visits[0] == nullptr;
      if (!is_whole) log_.Note(RepairKind::kStarted, listed);
      if (is_started_kept_[started]) continue;
      is_started_kept_[started] = true;
      KeptBatch kept = {1, members, visits[1], OldMachine(1, visits[1]), is_whole};
      if (kept.machine &&
          !MayRun(instance_, 1, *kept.machine, members, LoadOf(instance_, 1, members))) {
        kept.machine.reset();
      }
      Add(std::move(kept));
    }
    Keep(batch, std::move(free_jobs), 0, instance_.last_stage(), visits);
  }

  // Returns whether this is the first entry of the step.
  bool List(int stage, int job) {
    if (is_listed_[instance_.StepIndex(stage, job)]) {
      log_.Note(RepairKind::kRepeated, job);
      return false;
    }
    is_listed_[instance_.StepIndex(stage, job)] = true;
    return true;
  }

  std::optional<int> OldMachine(int stage, const Operation* operation) const {
    return operation == nullptr ? std::nullopt : ids_.FindMachine(stage, operation->machine_id);
  }

  void Keep(const Batch& batch, JobList jobs, int first_stage, int last_stage,
            const Visits& visits) {
    if (jobs.empty()) return;
    absl::InlinedVector<KeptBatch, kMaxKeptStages> stages;
    for (int stage = first_stage; stage <= last_stage; ++stage) {
      stages.push_back({stage, {}, visits[stage], OldMachine(stage, visits[stage])});
    }
    KeepWhatFits(instance_, std::move(jobs), {stages.data(), stages.size()}, log_);
    for (KeptBatch& kept : stages) {
      kept.is_whole = kept.jobs.size() == batch.job_ids.size();
      Add(std::move(kept));
    }
  }

  void Add(KeptBatch kept) {
    if (kept.operation == nullptr) {
      log_.Note(RepairKind::kOperationMissing, kept.jobs);
    } else if (!OldMachine(kept.stage, kept.operation)) {
      log_.NoteGoneMachine(kept.operation->machine_id);
      log_.Note(RepairKind::kMachineGone, kept.jobs);
    } else if (!kept.machine) {
      log_.Note(RepairKind::kUnqualified, kept.jobs);
    }
    kept_.push_back(std::move(kept));
  }

  void NoteUnlistedSteps(int job) {
    bool has_listed = false;
    bool has_unlisted = false;
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      if (!instance_.step(stage, job).visited) continue;
      (is_listed_[instance_.StepIndex(stage, job)] ? has_listed : has_unlisted) = true;
    }
    if (has_unlisted) log_.Note(has_listed ? RepairKind::kOperationMissing : RepairKind::kNew, job);
  }

  const Instance& instance_;
  const IdIndex ids_;
  RepairLog& log_;
  std::vector<KeptBatch> kept_;
  std::vector<bool> is_listed_;  // By step.
  std::vector<bool> is_started_kept_;
};

}  // namespace

std::vector<KeptBatch> SalvageSchedule(const Instance& instance, const Schedule& schedule,
                                       RepairLog& log) {
  return Salvager(instance, log).Run(schedule);
}

}  // namespace fabsched::drafting
