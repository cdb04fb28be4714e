#include "core/check/faults/problem_faults.h"

#include <optional>
#include <vector>

#include "core/check/faults/field_checker.h"
#include "core/check/faults/fit_faults.h"
#include "core/check/faults/job_faults.h"
#include "core/check/faults/objective_terms.h"
#include "core/check/faults/overflow_faults.h"
#include "core/check/faults/stage_faults.h"
#include "core/model/limits.h"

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

// Anything else may be wrong with it: it was made for a problem that has since changed.
void CheckPreviousSchedule(const Schedule& schedule, FaultList& faults) {
  FieldChecker check(faults, "previous_schedule");
  if (!check.CheckEntries({"batches"}, schedule.batches.size(), kMaxSteps)) return;
  size_t listed = 0;
  for (const Batch& batch : schedule.batches) listed += batch.job_ids.size();
  if (listed > kMaxSteps) {
    check.Refuse("its batches have ", listed, " job_ids in all; list at most ", kMaxSteps);
  }
}

}  // namespace

void FindProblemFaults(const Problem& problem, FaultList& faults) {
  const int64_t known_faults = faults.count();
  FieldChecker(faults, "problem").CheckTime({"current_time"}, problem.current_time);
  if (problem.objective) CheckObjective(*problem.objective, faults);
  if (problem.previous_schedule) CheckPreviousSchedule(*problem.previous_schedule, faults);

  const bool stages_are_valid = CheckStageCount(problem, faults);
  std::vector<std::optional<StageFit>> fits(stages_are_valid ? problem.stages.size() : 0);
  for (int stage = 0; stage < std::ssize(fits); ++stage) {
    if (FindStageFaults(problem, stage, faults)) fits[stage].emplace(problem.stages[stage], stage);
  }
  if (problem.jobs.size() > kMaxJobs) {
    FieldChecker(faults, "jobs")
        .Refuse(problem.jobs.size(), " jobs exceed the limit of ", kMaxJobs,
                "; schedule the most urgent ones, or split the work area");
    return;
  }
  FindFitFaults(problem, fits, FindJobFaults(problem, stages_are_valid, faults), faults);
  if (faults.count() == known_faults) FindOverflowFaults(problem, faults);
}

}  // namespace fabsched
