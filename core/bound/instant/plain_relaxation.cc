#include "core/bound/instant/plain_relaxation.h"

#include <algorithm>
#include <limits>

namespace fabsched {
namespace {

// Every machine becomes as large and as fast as the best, and no rule on time is left.
void RelaxStage(int stage, Instance& plain) {
  std::vector<Machine>& machines = plain.machines[stage];
  const double factor = std::ranges::min(machines, {}, &Machine::time_factor).time_factor;
  MachineSet all(plain.machine_count(stage));
  for (int index = 0; Machine & machine : machines) {
    machine = {.available_time = std::max(0.0, machine.available_time),
               .completed_batches = machine.completed_batches,
               .capacity = plain.stage_capacity[stage],
               .time_factor = 1};
    all.Add(index++);
  }
  StageData& rules = plain.stages[stage];
  for (int job = 0; job < plain.job_count(); ++job) {
    GridStep& step = plain.grid[plain.StepIndex(stage, job)];
    step.time = plain.jobs[job].time[stage] *= factor;
    step.max_wait = step.max_time = kNever;
    step.machines = all;
    if (rules.cleaning) plain.jobs[job].rate = 0;
  }
  rules.transfer_time = 0;
  rules.cleaning.reset();
  rules.setups = {};
  std::ranges::fill(rules.family_capacity, std::numeric_limits<int>::max());
}

}  // namespace

std::optional<Instance> PlainRelaxation(const Instance& instance) {
  if (instance.rebatching) return std::nullopt;
  Instance plain = instance;
  for (int job = 0; job < plain.job_count(); ++job) {
    plain.routes[job].release = plain.jobs[job].release;
    plain.routes[job].deadline = kNever;
  }
  for (int stage = 0; stage < plain.stage_count; ++stage) RelaxStage(stage, plain);
  plain.objective = {.makespan = 1};
  plain.has_waits = false;
  plain.is_plain = true;
  return plain;
}

}  // namespace fabsched
