#include "core/check/faults/problem_faults.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "core/check/faults/field_checker.h"
#include "core/check/faults/fit_faults.h"
#include "core/check/faults/job_faults.h"
#include "core/check/faults/objective_terms.h"
#include "core/check/faults/overflow_faults.h"
#include "core/check/faults/stage_faults.h"
#include "core/model/limits.h"
#include "core/model/steps.h"

namespace fabsched {
namespace {

bool CheckStageCount(const Problem& problem, FaultList& faults) {
  FieldChecker check(faults, "stages");
  const size_t count = problem.stages.size();
  if (count == 0 || count > kMaxStages) {
    check.Refuse("the problem has ", count, " stages; give it one or two, or up to ", kMaxStages,
                 " with rebatching");
  } else if (count > kMaxKeptStages && !problem.rebatching) {
    check.Refuse("the problem has ", count,
                 " stages, but a batch keeps its members through at most two; set rebatching");
  } else {
    int64_t machines = 0;
    for (const Stage& stage : problem.stages) {
      machines += std::clamp<int64_t>(stage.machine_count + std::ssize(stage.machines), 0,
                                      kMaxMachinesPerStage);
    }
    if (machines > kMaxMachines) {
      check.Refuse("they have ", machines, " machines in all; list at most ", kMaxMachines);
    }
  }
  return check.sound();
}

void CheckObjective(const Objective& objective, FaultList& faults) {
  FieldChecker check(faults, "objective");
  bool has_weight = false;
  for (const auto& [name, weight] : kObjectiveTerms) {
    check.CheckWeight({name}, objective.*weight);
    has_weight |= objective.*weight != 0;
  }
  if (!has_weight) {
    check.Refuse("every weight is 0; give a term some weight, or leave it unset for the makespan");
  }
}

// Returns whether the jobs are few and small enough to be read. One job's list that is too long is
// that job's fault, and counts for nothing here.
bool CheckJobTotals(const std::vector<Job>& jobs, FaultList& faults) {
  FieldChecker check(faults, "jobs");
  if (jobs.size() > kMaxJobs) {
    check.Refuse(jobs.size(), " jobs exceed the limit of ", kMaxJobs,
                 "; schedule the most urgent ones, or split the work area");
    return false;
  }
  const auto within = [](size_t count, size_t most) { return count <= most ? count : 0; };
  size_t steps = 0;
  size_t queue_limits = 0;
  size_t machine_times = 0;
  for (const Job& job : jobs) {
    steps += within(CountSteps(job), kMaxStepsPerJob);
    queue_limits += within(job.queue_limits.size(), kMaxQueueLimitsPerJob);
    for (const Step& step : job.steps) {
      machine_times += within(step.machine_times.size(), kMaxMachinesPerStage);
    }
  }
  const auto check_total = [&](size_t total, const char* list, size_t most) {
    if (total <= most) return;
    check.Refuse("they have ", total, " ", list, " in all; list at most ", most,
                 ", such as only those of the next shifts");
  };
  check_total(steps, "steps", kMaxSteps);
  check_total(queue_limits, "queue_limits", kMaxQueueLimits);
  check_total(machine_times, "machine_times", kMaxMachineTimes);
  return check.sound();
}

void CheckBatchTotals(const std::vector<Batch>& batches, const char* list, FieldChecker check) {
  if (!check.CheckEntries({list}, batches.size(), kMaxSteps)) return;
  size_t listed = 0;
  for (const Batch& batch : batches) {
    listed += batch.job_ids.size() * std::max<size_t>(1, batch.operations.size());
  }
  if (listed <= kMaxSteps) return;
  check.Refuse("its ", list, " have ", listed,
               " job_ids in all, counting each once for each operation; list at most ", kMaxSteps);
}

}  // namespace

SkippedJobs FindProblemFaults(const Problem& problem, FaultList& faults) {
  const int64_t known_faults = faults.count();
  FieldChecker check(faults, "problem");
  check.CheckTime({"current_time"}, problem.current_time);
  if (problem.objective) CheckObjective(*problem.objective, faults);
  // Anything else may be wrong with it: it was made for a problem that has since changed.
  if (problem.previous_schedule) {
    CheckBatchTotals(problem.previous_schedule->batches, "batches", {faults, "previous_schedule"});
  }
  CheckBatchTotals(problem.pinned_batches, "pinned_batches", check);
  if (!problem.pinned_batches.empty() && !problem.rebatching) {
    check.Refuse("pinned_batches needs rebatching; set it, or leave the list empty");
  }

  const bool stages_are_valid = CheckStageCount(problem, faults);
  std::vector<std::optional<StageFit>> fits(stages_are_valid ? problem.stages.size() : 0);
  for (int stage = 0; stage < std::ssize(fits); ++stage) {
    if (FindStageFaults(problem, stage, faults)) fits[stage].emplace(problem.stages[stage], stage);
  }
  if (!CheckJobTotals(problem.jobs, faults)) return {};
  CheckedJobs jobs = FindJobFaults(problem, stages_are_valid, faults);
  FindFitFaults(problem, fits, jobs, faults);
  if (faults.count() > known_faults) return {};
  FindOverflowFaults(problem, jobs, faults);

  SkippedJobs skipped;
  for (int job = 0; job < std::ssize(problem.jobs); ++job) {
    if (!jobs.IsSkipped(job)) continue;
    skipped.Add(problem.jobs[job].id, jobs.FaultsOf(job).ToStatus().message());
  }
  return skipped;
}

}  // namespace fabsched
