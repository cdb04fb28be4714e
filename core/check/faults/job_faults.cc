#include "core/check/faults/job_faults.h"

#include "core/check/faults/field_checker.h"
#include "core/model/limits.h"
#include "core/model/steps.h"

namespace fabsched {
namespace {

void CheckStepOrder(const Problem& problem, const Job& job, FieldChecker& check) {
  const int stage_count = static_cast<int>(problem.stages.size());
  for (int index = 0; index < std::ssize(job.steps) && check.sound(); ++index) {
    const int stage = job.steps[index].stage;
    const Field field = {"steps", index, "stage"};
    if (stage < 1 || stage > stage_count) {
      check.Refuse(field, " ", stage, " is out of range; stages count from 1, up to ", stage_count);
    } else if (index > 0 && stage <= job.steps[index - 1].stage) {
      check.Refuse(field, " ", stage, " comes after stage ", job.steps[index - 1].stage,
                   "; list the steps in rising order of stage, at most one at each");
    }
  }
  if (check.sound() && !problem.rebatching && std::ssize(job.steps) < stage_count) {
    check.Refuse("steps skips stage ", job.steps[0].stage == 1 ? 2 : 1,
                 "; give a step at every stage, or set rebatching");
  }
}

// Returns whether the job has a route.
bool CheckRoute(const Problem& problem, const Job& job, FieldChecker check) {
  if (job.steps.empty()) {
    if (job.stage_times.size() == problem.stages.size()) return true;
    check.Refuse("stage_times has a length of ", job.stage_times.size(),
                 "; give one time per stage, ", problem.stages.size(), " in all, or give steps");
  } else if (!job.stage_times.empty()) {
    check.Refuse("steps is set as well as stage_times; use only one of the two");
  } else {
    CheckStepOrder(problem, job, check);
  }
  return check.sound();
}

void CheckStep(const Job& job, const Step& step, int index, FieldChecker& check) {
  check.CheckTime(TimeField(job, index), step.time);
  if (step.family) check.CheckLength({"steps", index, "family"}, *step.family);
  if (step.max_wait) check.CheckTime({"steps", index, "max_wait"}, *step.max_wait);
  check.CheckEntries({"steps", index, "machine_ids"}, step.machine_ids.size(),
                     kMaxMachinesPerStage);
  if (!step.max_time) return;
  const Field field = {"steps", index, "max_time"};
  check.CheckTime(field, *step.max_time);
  if (*step.max_time >= 0 && *step.max_time < step.time) {
    check.Refuse(field, " ", *step.max_time, " is below the step's own time ", step.time,
                 "; raise it, or leave it unset");
  }
}

void CheckJob(const Job& job, FieldChecker& check) {
  // A route of any other shape has been refused as a whole.
  if ((job.steps.empty() || job.stage_times.empty()) &&
      job.steps.size() + job.stage_times.size() <= kMaxStages) {
    ForEachStep(job, [&](const Step& step, int index) { CheckStep(job, step, index, check); });
  }
  if (job.size < 1) check.Refuse("size ", job.size, " is too small; use 1 or more");
  check.CheckNumber({"deterioration_rate"}, job.deterioration_rate);
  check.CheckLength({"family"}, job.family);
  check.CheckTime({"release_time"}, job.release_time);
  if (job.weight) check.CheckWeight({"weight"}, *job.weight);
  if (job.due_time) check.CheckDueTime({"due_time"}, *job.due_time);
  if (job.deadline) check.CheckDueTime({"deadline"}, *job.deadline);
}

}  // namespace

CheckedJobs FindJobFaults(const Problem& problem, bool stages_are_valid, FaultList& faults) {
  CheckedJobs checked;
  checked.index_of_id.reserve(problem.jobs.size());
  for (int index = 0; index < std::ssize(problem.jobs); ++index) {
    const Job& job = problem.jobs[index];
    const FieldPath path = PathOfJob(problem, index);
    FieldChecker check(faults, path);
    check.CheckId(job.id, checked.index_of_id);
    checked.has_route.push_back(stages_are_valid && CheckRoute(problem, job, {faults, path}));
    CheckJob(job, check);
  }
  return checked;
}

}  // namespace fabsched
