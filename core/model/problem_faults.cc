#include "core/model/problem_faults.h"

#include <cmath>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "core/model/field_path.h"
#include "core/model/instance.h"
#include "core/model/limits.h"
#include "core/model/overflow_faults.h"
#include "core/model/wording.h"

namespace fabsched {
namespace {

constexpr int kNotStarted = -1;

using IndexOfId = absl::flat_hash_map<absl::string_view, int>;

// Text from the caller, which is quoted only if the fault is shown.
struct CallerText {
  absl::string_view text;
};

std::string FaultPiece(CallerText piece) { return Quote(piece.text); }
std::string FaultPiece(const FieldPath& piece) { return piece.ToString(); }
std::string FaultPiece(double piece) { return Decimal(piece); }
std::string FaultPiece(const auto& piece) { return absl::StrCat(piece); }

class ProblemChecker {
 public:
  ProblemChecker(const Problem& problem, FaultList& faults) : problem_(problem), faults_(faults) {}

  // Returns whether the problem is free of faults.
  bool Run() {
    CheckStages();
    if (problem_.jobs.size() > kMaxJobs) {
      Refuse("jobs", problem_.jobs.size(), " jobs exceed the limit of ", kMaxJobs,
             "; schedule the most urgent ones, or split the work area");
      return false;
    }
    job_of_id_.reserve(problem_.jobs.size());
    for (int job = 0; job < std::ssize(problem_.jobs); ++job) CheckJob(job);
    started_batch_of_.assign(problem_.jobs.size(), kNotStarted);
    CheckStartedBatches();
    for (int job = 0; job < std::ssize(problem_.jobs); ++job) CheckFit(job);
    return sound_;
  }

 private:
  void Refuse(const auto& place, const auto&... pieces) {
    sound_ = false;
    faults_.Add([&] { return ((FaultPiece(place) + ": ") + ... + FaultPiece(pieces)); });
  }

  FieldPath PathOfJob(int job) const {
    return {.list = "jobs", .index = job, .id = problem_.jobs[job].id};
  }

  bool StageCountIsValid() const {
    return !problem_.stages.empty() && problem_.stages.size() <= kMaxKeptStages;
  }

  void CheckNumber(const FieldPath& path, const char* field, double value) {
    if (!std::isfinite(value)) {
      Refuse(path, field, " is ", value, "; use a finite number of 0 or more");
    } else if (value < 0) {
      Refuse(path, field, " ", value, " is negative; use 0 or more");
    }
  }

  void CheckTime(const FieldPath& path, const char* field, double value) {
    CheckNumber(path, field, value);
    if (std::isfinite(value) && value >= kMaxTime) {
      Refuse(path, field, " ", value, " could overflow the makespan; use a larger unit of time");
    }
  }

  void CheckLength(const FieldPath& path, const char* field, const std::string& text) {
    if (text.size() <= kMaxIdBytes) return;
    Refuse(path, field, " has ", text.size(), " bytes; use at most ", kMaxIdBytes);
  }

  void CheckId(const FieldPath& path, const std::string& id, IndexOfId& seen) {
    CheckLength(path, "id", id);
    if (id.empty()) {
      Refuse(path, "id is empty; give it a unique id");
    } else if (const auto [first, is_new] = seen.try_emplace(id, path.index); !is_new) {
      Refuse(path, "id is a duplicate of ", path.list, "[", first->second,
             "].id; give each a unique id");
    }
  }

  void CheckStages() {
    if (!StageCountIsValid()) {
      Refuse("stages", "the problem has ", problem_.stages.size(), " stages; give it one or two");
      return;
    }
    for (int index = 0; index < std::ssize(problem_.stages); ++index) {
      const Stage& stage = problem_.stages[index];
      const FieldPath path = {.list = "stages", .index = index, .id = stage.id};
      CheckLength(path, "id", stage.id);
      if (stage.capacity < 1) {
        Refuse(path, "capacity ", stage.capacity, " holds no job; use 1 or more");
      }
      CheckMachineCount(path, stage);
      if (stage.machines.size() <= kMaxMachinesPerStage) CheckMachines(index);
    }
  }

  void CheckMachineCount(const FieldPath& path, const Stage& stage) {
    if (stage.machines.empty()) {
      if (stage.machine_count >= 1 && stage.machine_count <= kMaxMachinesPerStage) return;
      Refuse(path, "machine_count ", stage.machine_count, " is out of range; use 1 to ",
             kMaxMachinesPerStage, ", or list the machines");
    } else if (stage.machine_count != 0) {
      Refuse(path, "machine_count ", stage.machine_count,
             " is set as well as machines; use only one of the two");
    } else if (stage.machines.size() > kMaxMachinesPerStage) {
      Refuse(path, "machines has ", stage.machines.size(), " entries; list at most ",
             kMaxMachinesPerStage);
    }
  }

  void CheckMachines(int stage) {
    IndexOfId seen;
    for (int index = 0; const Machine& machine : problem_.stages[stage].machines) {
      const FieldPath path = {
          .list = "machines", .index = index++, .id = machine.id, .stage = stage};
      CheckId(path, machine.id, seen);
      CheckTime(path, "available_time", machine.available_time);
      if (machine.completed_batches < 0 || machine.completed_batches > kMaxCompletedBatches) {
        Refuse(path, "completed_batches ", machine.completed_batches, " is out of range; use 0 to ",
               kMaxCompletedBatches);
      }
    }
  }

  void CheckJob(int index) {
    const Job& job = problem_.jobs[index];
    const FieldPath path = PathOfJob(index);
    CheckId(path, job.id, job_of_id_);
    if (StageCountIsValid() && job.stage_times.size() != problem_.stages.size()) {
      Refuse(path, "stage_times has a length of ", job.stage_times.size(),
             "; give one time per stage, ", problem_.stages.size(), " in all");
    }
    if (!job.stage_times.empty()) CheckTime(path, "stage_times[0]", job.stage_times[0]);
    if (job.stage_times.size() > 1) CheckTime(path, "stage_times[1]", job.stage_times[1]);
    if (job.size < 1) Refuse(path, "size ", job.size, " is too small; use 1 or more");
    CheckNumber(path, "deterioration_rate", job.deterioration_rate);
    CheckLength(path, "family", job.family);
    CheckTime(path, "release_time", job.release_time);
  }

  // The jobs of started batches are measured with their batch instead.
  void CheckFit(int job) {
    if (!StageCountIsValid() || started_batch_of_[job] != kNotStarted) return;
    const int size = problem_.jobs[job].size;
    for (int stage = 0; stage < std::ssize(problem_.stages); ++stage) {
      const int capacity = problem_.stages[stage].capacity;
      if (capacity < 1 || size <= capacity) continue;
      Refuse(PathOfJob(job), "size ", size, " exceeds the capacity ", capacity, " of stage ",
             stage + 1, "; split the job, or raise the capacity");
      return;
    }
  }

  void CheckStartedBatches() {
    if (problem_.stages.size() == 1 && !problem_.started_batches.empty()) {
      Refuse("started_batches",
             "a started batch needs a second stage, and the problem has one stage; leave its jobs "
             "out, and set its machine's available_time instead");
      return;
    }
    for (int index = 0; const StartedBatch& batch : problem_.started_batches) {
      const FieldPath path = {.list = "started_batches", .index = index++};
      CheckTime(path, "first_stage_end_time", batch.first_stage_end_time);
      if (batch.job_ids.empty()) Refuse(path, "job_ids is empty; list its jobs, or remove it");
      CheckStartedLoad(path, ClaimJobs(path, batch));
    }
  }

  std::vector<const Job*> ClaimJobs(const FieldPath& path, const StartedBatch& batch) {
    std::vector<const Job*> members;
    for (int index = 0; index < std::ssize(batch.job_ids); ++index) {
      const CallerText id = {batch.job_ids[index]};
      const auto found = job_of_id_.find(id.text);
      if (found == job_of_id_.end()) {
        Refuse(path, "job_ids[", index, "] ", id, " is not in jobs; list the job there too");
      } else if (int& owner = started_batch_of_[found->second]; owner != kNotStarted) {
        Refuse(path, "job_ids[", index, "] ", id, " is already in started_batches[", owner,
               "]; list each job once");
      } else {
        owner = path.index;
        members.push_back(&problem_.jobs[found->second]);
      }
    }
    return members;
  }

  void CheckStartedLoad(const FieldPath& path, const std::vector<const Job*>& members) {
    int64_t load = 0;
    const Job* stranger = nullptr;
    for (const Job* job : members) {
      load += job->size;
      if (job->family != members[0]->family) stranger = job;
    }
    if (stranger != nullptr) {
      Refuse(path, "job_ids mixes family ", CallerText{members[0]->family}, " of job ",
             CallerText{members[0]->id}, " with family ", CallerText{stranger->family}, " of job ",
             CallerText{stranger->id}, "; split the batch by family");
    }
    const int capacity = problem_.stages.size() == kMaxKeptStages ? problem_.stages[1].capacity : 0;
    if (capacity >= 1 && load > capacity) {
      Refuse(path, "the total size ", load, " of job_ids exceeds the capacity ", capacity,
             " of stage 2; split the batch, or raise the capacity");
    }
  }

  const Problem& problem_;
  FaultList& faults_;
  bool sound_ = true;
  IndexOfId job_of_id_;
  std::vector<int> started_batch_of_;
};

}  // namespace

void FindProblemFaults(const Problem& problem, FaultList& faults) {
  if (ProblemChecker(problem, faults).Run()) FindOverflowFaults(problem, faults);
}

}  // namespace fabsched
