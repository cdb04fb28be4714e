#include "core/bound/exact/partial_plan.h"

#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>

#include "core/bound/instant/jobs_alone.h"

namespace fabsched {
namespace {

bool AreAlike(const Instance& instance, int stage, int one, int other) {
  const auto traits = [&](int index) {
    const Machine& machine = instance.machines[stage][index];
    return std::tuple(MachineState::Initial(instance, stage, index), machine.capacity,
                      machine.time_factor);
  };
  return traits(one) == traits(other) && instance.machines[stage][one].downtimes.empty() &&
         instance.machines[stage][other].downtimes.empty() &&
         (instance.previous.empty() || instance.objective.moved_jobs == 0);
}

}  // namespace

JobList JobsIn(JobSet jobs) {
  JobList list;
  for (; jobs != 0; jobs &= jobs - 1) list.push_back(std::countr_zero(jobs));
  return list;
}

PlanExtender::PlanExtender(const Instance& instance) : instance_(instance) {
  for (int stage = instance.last_stage(); stage >= 0; --stage) {
    std::vector<JobSet>& allowed = allowed_[stage];
    allowed.resize(instance.machine_count(stage));
    for (int job = 0; job < instance.job_count(); ++job) {
      const GridStep& step = instance.step(stage, job);
      if (!step.visited) continue;
      visitors_[stage] |= 1 << job;
      step.machines.ForEach([&](int machine) { allowed[machine] |= 1 << job; });
    }
    for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
      is_twin_[stage].push_back(machine > 0 && allowed[machine] == allowed[machine - 1] &&
                                AreAlike(instance, stage, machine, machine - 1));
    }
    ListBatches(stage);
  }
}

// The next stage's must be listed already.
void PlanExtender::ListBatches(int stage) {
  batches_[stage].resize(1 << instance_.job_count());
  const bool goes_on_whole = !instance_.rebatching && stage < instance_.last_stage();
  for (JobSet set = visitors_[stage]; set != 0; set = (set - 1) & visitors_[stage]) {
    if (goes_on_whole && !batches_[stage + 1][set]) continue;
    JobList jobs = JobsIn(set);
    const BatchLoad load = LoadOf(instance_, stage, jobs);
    for (int machine = 0; machine < instance_.machine_count(stage); ++machine) {
      if (!MayRun(instance_, stage, machine, jobs, load)) continue;
      batches_[stage][set] = {std::move(jobs), load};
      break;
    }
  }
}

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
  if (plan.stage == instance_.stage_count) return;
  plan.state = MachineState::Initial(instance_, plan.stage, 0);
  plan.waiting = visitors_[plan.stage];
}

std::optional<PartialPlan> PlanExtender::MoveOn(const PartialPlan& plan) const {
  PartialPlan next = plan;
  if (plan.waiting == 0) {
    ++next.stage;
    EnterStage(next);
    return next;
  }
  if (++next.machine == instance_.machine_count(plan.stage)) return std::nullopt;
  next.state = MachineState::Initial(instance_, plan.stage, next.machine);
  next.twin_first_batch = plan.first_batch;
  next.batch = next.first_batch = 0;
  return next;
}

std::optional<PartialPlan> PlanExtender::AddBatch(const PartialPlan& plan, JobSet jobs,
                                                  bool cleans) const {
  const int stage = plan.stage;
  const std::optional<PossibleBatch>& batch = batches_[stage][jobs];
  const JobSet mates = plan.mates[std::countr_zero(jobs)];
  if (!batch || (mates != 0 && mates != jobs) ||
      !MayRun(instance_, stage, plan.machine, batch->jobs, batch->load)) {
    return std::nullopt;
  }
  const StageData& rules = instance_.stages[stage];
  const Preparation preparation = Prepare(rules, plan.state, batch->load.family, cleans);
  if (preparation.cleans != cleans) return std::nullopt;

  const Machine& machine = instance_.machines[stage][plan.machine];
  const double duration = Duration(machine, batch->load, preparation.wear);
  double start = plan.state.free + preparation.time;
  for (const int job : batch->jobs) start = std::max(start, plan.left[job] + rules.transfer_time);
  start = ClearOfDowntimes(instance_, machine, start, preparation.time, duration);

  PartialPlan next = plan;
  next.state = {start + duration, preparation.wear, batch->load.family};
  next.waiting &= ~jobs;
  next.batch = jobs;
  next.is_cleaned = cleans;
  if (plan.first_batch == 0) next.first_batch = jobs;
  const Objective& weights = instance_.objective;
  next.cost += weights.machine_time * duration + weights.setup_cost * preparation.setup.cost;
  next.makespan = std::max(plan.makespan, next.state.free);
  const bool moves =
      weights.moved_jobs > 0 && !KeepsPrevious(instance_, stage, plan.machine, batch->jobs);
  for (const int job : batch->jobs) {
    if (moves && HadStep(instance_, stage, job)) next.moved |= 1 << job;
    EndStep(next, job, start);
  }
  return next;
}

// For a job of the plan's last batch.
void PlanExtender::EndStep(PartialPlan& plan, int job, double start) const {
  plan.overrun += SureOverrun(instance_, plan.stage, job, plan.left[job], start);
  if (instance_.step(plan.stage, job).next_stage != kNoStage) {
    plan.left[job] = plan.state.free;
    if (!instance_.rebatching) plan.mates[job] = plan.batch;
    return;
  }
  const JobTerms terms = JobTerms::Of(instance_, instance_.routes[job], plan.state.free);
  plan.overrun += terms.overrun;
  plan.cost += terms.Cost(instance_.objective);
  plan.left[job] = 0;
  plan.mates[job] = 0;
}

}  // namespace fabsched
