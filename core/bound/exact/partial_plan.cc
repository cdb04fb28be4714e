#include "core/bound/exact/partial_plan.h"

#include <algorithm>
#include <bit>

#include "core/bound/instant/sure_misses.h"

namespace fabsched {

PlanExtender::PlanExtender(const Instance& instance)
    : instance_(instance), levels_(ListStageChoices(instance)) {}

PartialPlan PlanExtender::Root() const {
  PartialPlan plan;
  std::ranges::transform(instance_.routes, plan.left.begin(), &Route::release);
  for (const JobList& batch : instance_.started_batches) {
    JobSet set = 0;
    for (const int job : batch) set |= 1 << job;
    for (const int job : batch) plan.mates[job] = set;
  }
  EnterStage(plan);
  return plan;
}

void PlanExtender::EnterStage(PartialPlan& plan) const {
  plan.machine = 0;
  plan.batch = plan.first_batch = 0;
  if (IsWhole(plan)) return;
  plan.state = MachineState::Initial(instance_, levels_[plan.level].stage, 0);
  plan.waiting = levels_[plan.level].visitors;
}

std::optional<PartialPlan> PlanExtender::MoveOn(const PartialPlan& plan) const {
  PartialPlan next = plan;
  if (plan.waiting == 0) {
    ++next.level;
    EnterStage(next);
    return next;
  }
  const StageChoices& level = levels_[plan.level];
  if (++next.machine == std::ssize(level.machines)) return std::nullopt;
  next.state = MachineState::Initial(instance_, level.stage, next.machine);
  next.twin_first_batch = plan.first_batch;
  next.batch = next.first_batch = 0;
  return next;
}

std::optional<PartialPlan> PlanExtender::AddBatch(const PartialPlan& plan, JobSet jobs,
                                                  bool cleans) const {
  const StageChoices& level = levels_[plan.level];
  if (!level.is_batch[jobs]) return std::nullopt;
  const JobSet pin = level.machines[plan.machine].NextPin(plan.waiting);
  const JobSet required = pin != 0 ? pin : plan.mates[std::countr_zero(jobs)];
  if (required != 0 && required != jobs) return std::nullopt;
  const PlannedBatch batch = {level.stage, plan.machine, level.StepsOf(jobs)};
  const BatchLoad load = LoadOf(instance_, batch);
  if (!MayRun(instance_, batch.stage, batch.machine, load)) return std::nullopt;
  const StageData& rules = instance_.stages[batch.stage];
  const Preparation preparation = Prepare(rules, plan.state, load.family, cleans);
  if (preparation.cleans != cleans) return std::nullopt;

  const Machine& machine = instance_.machines[batch.stage][batch.machine];
  const double duration = Duration(machine, load, preparation.wear);
  double start = std::max(plan.state.free + preparation.time, StartAllowedBySize(rules, load));
  for (const int step : batch.steps) {
    start = std::max(start, plan.left[instance_.steps[step].job] + instance_.steps[step].delay);
  }
  start = ClearOfDowntimes(instance_, machine, start, preparation.time, duration);

  PartialPlan next = plan;
  next.state = {start + duration, preparation.wear, load.family};
  next.waiting &= ~jobs;
  next.batch = jobs;
  next.is_cleaned = cleans;
  if (plan.first_batch == 0) next.first_batch = jobs;
  const Objective& weights = instance_.objective;
  next.score.cost += weights.machine_time * duration + weights.setup_cost * preparation.setup.cost;
  next.makespan = std::max(plan.makespan, next.state.free);
  const bool moves =
      weights.moved_jobs > 0 && !instance_.previous.Keeps(batch.machine, batch.steps);
  for (const int step : batch.steps) {
    if (moves && instance_.previous.Has(step)) next.moved |= 1 << instance_.steps[step].job;
    EndStep(next, step, start);
  }
  return next;
}

// For a step of the plan's last batch.
void PlanExtender::EndStep(PartialPlan& plan, int step, double start) const {
  const int job = instance_.steps[step].job;
  AddSureMisses(instance_, step, start, plan.score);
  if (instance_.steps[step].is_last) {
    AddEndOfJob(instance_, job, plan.state.free, plan.score);
    plan.left[job] = 0;
    plan.mates[job] = 0;
  } else {
    plan.left[job] = plan.state.free;
    if (instance_.KeepsBatches()) plan.mates[job] = plan.batch;
  }
}

}  // namespace fabsched
