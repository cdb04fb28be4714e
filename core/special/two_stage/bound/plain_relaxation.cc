#include "core/special/two_stage/bound/plain_relaxation.h"

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

namespace fabsched {
namespace {

constexpr RuleSet kRelaxedRules = {
    Rule::kWear,          Rule::kStepRates,         Rule::kTransfers,
    Rule::kMinWaits,      Rule::kLatestStarts,      Rule::kQueueLimits,
    Rule::kDeadlines,     Rule::kMaxTimes,          Rule::kMinSizes,
    Rule::kFamilyLimits,  Rule::kTimeFactors,       Rule::kMachineTimes,
    Rule::kQualification, Rule::kMachineCapacities, Rule::kSetups,
    Rule::kCleaning,      Rule::kDowntimes,         Rule::kPins,
    Rule::kSummedCosts};

// Every machine becomes as large as the largest. Returns them all.
MachineSet RelaxStage(int stage, Instance& plain) {
  MachineSet all(plain.machine_count(stage));
  for (int index = 0; Machine & machine : plain.machines[stage]) {
    machine = {.id = machine.id,
               .available_time = std::max(0.0, machine.available_time),
               .completed_batches = machine.completed_batches,
               .capacity = plain.stage_capacity[stage],
               .time_factor = 1};
    all.Add(index++);
  }
  StageData& rules = plain.stages[stage];
  rules.transfer_time = 0;
  rules.cleaning.reset();
  rules.setups = {};
  std::ranges::fill(rules.family_capacity, std::numeric_limits<int>::max());
  std::ranges::fill(rules.family_min_size, 0);
  return all;
}

// Each step takes its least time on any machine, and wears as little as any of the job's.
void RelaxJob(int job, bool wears, const std::vector<MachineSet>& machines, Instance& plain) {
  JobData& data = plain.jobs[job];
  Route& route = plain.routes[job];
  route.release = data.release;
  route.deadline = kNever;
  const std::span steps = std::span(plain.steps).subspan(route.first_step, route.step_count());
  data.rate = wears ? std::ranges::min_element(steps, {}, &StepData::rate)->rate : 0;
  for (StepData& step : steps) {
    data.time[step.stage] = step.time = step.least_duration;
    step.delay = 0;
    step.max_time = kNever;
    step.rate = data.rate;
    step.machines = machines[step.stage];
    step.machine_times.clear();

    GridStep& cell = plain.grid[plain.StepIndex(step.stage, job)];
    cell.time = step.time;
    cell.max_wait = cell.max_time = kNever;
    cell.machines = step.machines;
  }
}

}  // namespace

bool HasPlainRelaxation(const Instance& instance) { return instance.rules.IsWithin(kRelaxedRules); }

std::optional<Instance> PlainRelaxation(const Instance& instance) {
  if (!HasPlainRelaxation(instance)) return std::nullopt;
  Instance plain = instance;
  std::vector<MachineSet> machines(plain.stage_count);
  for (int stage = 0; stage < plain.stage_count; ++stage) {
    machines[stage] = RelaxStage(stage, plain);
  }
  // A plain machine is never cleaned, so its wear would pass that of one that is.
  const bool wears = !instance.rules.Has(Rule::kCleaning);
  for (int job = 0; job < plain.job_count(); ++job) RelaxJob(job, wears, machines, plain);
  plain.limits = LimitTable({}, plain.step_count());
  plain.pins.clear();
  plain.objective = {.makespan = 1};
  plain.rules = RuleSet::Of(plain);
  plain.is_plain = true;
  return plain;
}

}  // namespace fabsched
