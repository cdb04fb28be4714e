#include "core/check/faults/stage_fit.h"

#include <algorithm>
#include <utility>

#include "core/model/limits.h"
#include "core/model/steps.h"

namespace fabsched {
namespace {

// The job has a step at every stage.
Step StepAt(const Job& job, int stage) {
  return job.steps.empty() ? Step{.stage = stage + 1, .time = job.stage_times[stage]}
                           : job.steps[stage];
}

}  // namespace

StageFit::StageFit(const Stage& stage, int index) : index_(index), eligibility_(stage, index) {
  for (const auto& [family, capacity, min_size] : stage.family_limits) {
    if (capacity >= 1) family_capacity_.try_emplace(family, capacity);
  }
}

void StageFit::CheckStep(const Job& job, const Step& step, int step_index,
                         FieldChecker& check) const {
  if (std::max(step.machine_ids.size(), step.machine_times.size()) > kMaxMachinesPerStage) return;
  CheckMachineIds(step, step_index, check);
  if (!check.sound()) return;

  const std::string& family = FamilyOf(job, step);
  MachineSet allowed = eligibility_.AllowedFor(job, step);
  if (allowed.size() > 0) {
    CheckRoom({job.size, "size ", "", "job"}, family, std::move(allowed), check);
  } else if (eligibility_.QualifiedFor(family).size() > 0) {
    check.Refuse(Field{"steps", step_index, "machine_ids"},
                 " has no machine that is qualified for family ", CallerText{family},
                 "; list one that is, or add the family to one's families");
  } else {
    check.Refuse(step.family ? Field{"steps", step_index, "family"} : Field{"family"}, " ",
                 CallerText{family}, " has no qualified machine at stage ", step.stage,
                 "; add it to a machine's families, or leave the job out");
  }
  if (check.sound() && step.max_time >= 0 && !step.machine_times.empty() &&
      eligibility_.For(job, step).size() == 0) {
    check.Refuse(Field{"steps", step_index, "max_time"}, " ", *step.max_time,
                 " is below the step's own time on every machine that may run it; raise it, or ",
                 "leave it unset");
  }
}

void StageFit::CheckMachineIds(const Step& step, int step_index, FieldChecker& check) const {
  const auto check_id = [&](Field field, const std::string& id) {
    if (eligibility_.HasMachine(id)) return;
    check.Refuse(field, " ", CallerText{id}, " is not a machine of stage ", step.stage,
                 "; correct the id, or remove it");
  };
  for (int entry = 0; const std::string& id : step.machine_ids) {
    check_id({"steps", step_index, "machine_ids", entry++}, id);
  }
  IndexOfId seen;
  for (int entry = 0; entry < std::ssize(step.machine_times); ++entry) {
    const std::string& id = step.machine_times[entry].machine_id;
    const Field field = {"steps", step_index, "machine_times", entry, "machine_id"};
    if (const auto [first, is_new] = seen.try_emplace(id, entry); is_new) {
      check_id(field, id);
    } else {
      check.Refuse(field, " ", CallerText{id}, " is a duplicate of machine_times[", first->second,
                   "].machine_id; give each machine one time");
    }
  }
}

void StageFit::CheckBatch(std::span<const Job* const> jobs, FieldChecker& check) const {
  const Step first = StepAt(*jobs[0], index_);
  const std::string& family = FamilyOf(*jobs[0], first);
  MachineSet allowed = eligibility_.QualifiedFor(family);
  int64_t size = 0;
  for (const Job* job : jobs) {
    const Step step = StepAt(*job, index_);
    if (FamilyOf(*job, step) != family) {
      check.Refuse("job_ids mixes family ", CallerText{family}, " of job ", CallerText{jobs[0]->id},
                   " with family ", CallerText{FamilyOf(*job, step)}, " of job ",
                   CallerText{job->id}, "; split the batch by family");
      return;
    }
    allowed &= eligibility_.AllowedFor(*job, step);
    size += job->size;
  }
  if (allowed.size() > 0) {
    CheckRoom({size, "the total size ", " of job_ids", "batch"}, family, std::move(allowed), check);
  } else {
    check.Refuse("the machine_ids of its jobs share no qualified machine at stage ", index_ + 1,
                 "; split the batch, or set rebatching");
  }
  if (check.sound()) CheckMaxTime(jobs, eligibility_.LargeEnoughFor(size), check);
}

void StageFit::CheckMaxTime(std::span<const Job* const> jobs, MachineSet machines,
                            FieldChecker& check) const {
  const auto max_time_of = [&](const Job* job) {
    return StepAt(*job, index_).max_time.value_or(kMaxTime);
  };
  const Job* tightest = std::ranges::min(jobs, {}, max_time_of);
  const double max_time = max_time_of(tightest);
  for (const Job* job : jobs) {
    Step step = StepAt(*job, index_);
    // Such a job has been refused on its own.
    if (!(step.time < kMaxTime) || eligibility_.For(*job, step).size() == 0) return;
    step.max_time = max_time;
    machines &= eligibility_.For(*job, step);
  }
  if (machines.size() > 0) return;
  check.Refuse("job_ids takes more than the max_time ", max_time, " of job ",
               CallerText{tightest->id}, " at stage ", index_ + 1,
               "; split the batch, or set rebatching");
}

void StageFit::CheckRoom(const Load& load, absl::string_view family, MachineSet allowed,
                         FieldChecker& check) const {
  const auto refuse = [&](const auto&... room) {
    check.Refuse(load.before_size, load.size, load.after_size, " exceeds the capacity ", room...,
                 " of stage ", index_ + 1, "; split the ", load.what, ", or raise the capacity");
  };
  allowed &= eligibility_.LargeEnoughFor(load.size);
  if (load.size > eligibility_.largest_capacity()) {
    refuse(eligibility_.largest_capacity());
  } else if (allowed.size() == 0) {
    refuse("of every qualified and allowed machine");
  } else if (const auto limit = family_capacity_.find(family);
             limit != family_capacity_.end() && load.size > limit->second) {
    refuse(limit->second, " that family ", CallerText{family}, " has in the family_limits");
  }
}

}  // namespace fabsched
