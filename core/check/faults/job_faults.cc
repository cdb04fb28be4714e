#include "core/check/faults/job_faults.h"

#include <bitset>
#include <optional>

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
    } else if (!problem.rebatching && index > 0 && stage <= job.steps[index - 1].stage) {
      check.Refuse(field, " ", stage, " comes after stage ", job.steps[index - 1].stage,
                   "; list the steps in rising order of stage, at most one at each, or set ",
                   "rebatching");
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
  } else if (check.CheckEntries({"steps"}, job.steps.size(), kMaxStepsPerJob)) {
    CheckStepOrder(problem, job, check);
  }
  return check.sound();
}

// Why each step needs an id, if it does.
const char* NeedForIds(const Job& job) {
  if (!job.queue_limits.empty()) return "has queue_limits";
  std::bitset<kMaxStages + 1> visited;
  for (const Step& step : job.steps) visited.set(step.stage);
  return visited.count() < job.steps.size() ? "visits a stage twice" : nullptr;
}

IndexOfId CheckStepIds(const Problem& problem, const Job& job, FieldChecker& check) {
  IndexOfId steps;
  const char* need = NeedForIds(job);
  for (int index = 0; index < std::ssize(job.steps) && check.sound(); ++index) {
    const std::string& id = job.steps[index].id;
    const Field field = {"steps", index, "id"};
    check.CheckLength(field, id);
    if (id.empty()) {
      if (need != nullptr)
        check.Refuse(field, " is empty, but the job ", need, "; give every step an id");
    } else if (!problem.rebatching) {
      check.Refuse(field, " needs rebatching; set it, or leave the id empty");
    } else if (const auto [first, is_new] = steps.try_emplace(id, index); !is_new) {
      check.Refuse(field, " ", CallerText{id}, " is a duplicate of steps[", first->second,
                   "].id; give each step of the job its own id");
    }
  }
  return steps;
}

void CheckIdsAndQueueLimits(const Problem& problem, const Job& job, FieldChecker check) {
  if (!job.queue_limits.empty() && (job.steps.empty() || !problem.rebatching)) {
    check.Refuse("queue_limits needs rebatching and steps with ids; give both, or use a ",
                 "step's max_wait");
    return;
  }
  const IndexOfId steps = CheckStepIds(problem, job, check);
  check.CheckEntries({"queue_limits"}, job.queue_limits.size(), kMaxQueueLimitsPerJob);
  if (!check.sound()) return;
  for (int index = 0; index < std::ssize(job.queue_limits); ++index) {
    const QueueLimit& limit = job.queue_limits[index];
    const auto find = [&](const char* end, const std::string& id) -> std::optional<int> {
      if (const auto step = steps.find(id); step != steps.end()) return step->second;
      check.Refuse(Field{"queue_limits", index, end}, " ", CallerText{id},
                   " is not a step of the job; correct the id or, if that step is done, give the ",
                   "later one a latest_start instead");
      return std::nullopt;
    };
    const std::optional<int> from = find("from_step", limit.from_step);
    const std::optional<int> to = find("to_step", limit.to_step);
    if (from && to && *to <= *from) {
      check.Refuse(Field{"queue_limits", index, "to_step"}, " ", CallerText{limit.to_step},
                   " does not come after from_step ", CallerText{limit.from_step},
                   "; a limit runs from the end of one step to the start of a later one");
    }
    check.CheckTime({"queue_limits", index, "max_wait"}, limit.max_wait);
  }
}

void CheckStep(const Job& job, const Step& step, int index, FieldChecker& check) {
  const auto field = [&](const char* name) { return Field{"steps", index, name}; };
  check.CheckTime(TimeField(job, index), step.time);
  check.CheckTime(field("min_wait"), step.min_wait);
  if (step.family) check.CheckLength(field("family"), *step.family);
  if (step.max_wait) check.CheckTime(field("max_wait"), *step.max_wait);
  if (step.latest_start) check.CheckMoment(field("latest_start"), *step.latest_start);
  if (step.deterioration_rate)
    check.CheckNumber(field("deterioration_rate"), *step.deterioration_rate);
  check.CheckEntries(field("machine_ids"), step.machine_ids.size(), kMaxMachinesPerStage);
  if (check.CheckEntries(field("machine_times"), step.machine_times.size(), kMaxMachinesPerStage)) {
    for (int entry = 0; const MachineTime& own : step.machine_times) {
      check.CheckTime({"steps", index, "machine_times", entry++, "time"}, own.time);
    }
  }
  if (!step.max_time) return;
  check.CheckTime(field("max_time"), *step.max_time);
  if (*step.max_time >= 0 && *step.max_time < step.time && step.machine_times.empty()) {
    check.Refuse(field("max_time"), " ", *step.max_time, " is below the step's own time ",
                 step.time, "; raise it, or leave it unset");
  }
}

void CheckJob(const Job& job, FieldChecker& check) {
  // A route of any other shape has been refused as a whole.
  if ((job.steps.empty() || job.stage_times.empty()) && CountSteps(job) <= kMaxStepsPerJob) {
    ForEachStep(job, [&](const Step& step, int index) { CheckStep(job, step, index, check); });
  }
  if (job.size < 1) check.Refuse("size ", job.size, " is too small; use 1 or more");
  check.CheckNumber({"deterioration_rate"}, job.deterioration_rate);
  check.CheckLength({"family"}, job.family);
  check.CheckMoment({"release_time"}, job.release_time);
  if (job.weight) check.CheckWeight({"weight"}, *job.weight);
  if (job.due_time) check.CheckMoment({"due_time"}, *job.due_time);
  if (job.deadline) check.CheckMoment({"deadline"}, *job.deadline);
  if (job.short_batches_from) check.CheckMoment({"short_batches_from"}, *job.short_batches_from);
}

}  // namespace

CheckedJobs FindJobFaults(const Problem& problem, bool stages_are_valid, FaultList& faults) {
  constexpr size_t kMostBytesPerJob = 1'000;  // Every job may be bad.
  CheckedJobs jobs = {.refusals = &faults};
  if (problem.skip_bad_jobs)
    jobs.own_faults.assign(problem.jobs.size(), FaultList(kMostBytesPerJob));
  jobs.index_of_id.reserve(problem.jobs.size());
  for (int index = 0; index < std::ssize(problem.jobs); ++index) {
    const Job& job = problem.jobs[index];
    const FieldChecker fresh(jobs.FaultsOf(index), PathOfJob(problem, index));
    FieldChecker check = fresh;
    check.CheckId(job.id, jobs.index_of_id);
    // Nothing says which of two jobs with one id is the right one, so both are skipped.
    if (problem.skip_bad_jobs && !check.sound() && !job.id.empty()) {
      const int first = jobs.index_of_id[job.id];
      if (!jobs.IsSkipped(first)) jobs.own_faults[first] = jobs.own_faults[index];
    }
    jobs.has_route.push_back(stages_are_valid && CheckRoute(problem, job, fresh));
    if (jobs.has_route.back()) CheckIdsAndQueueLimits(problem, job, fresh);
    CheckJob(job, check);
  }
  return jobs;
}

}  // namespace fabsched
