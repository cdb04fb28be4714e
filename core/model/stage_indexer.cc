#include "core/model/stage_indexer.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/model/steps.h"

namespace fabsched {
namespace {

// Downtimes that only touch stay apart, since a batch of no length fits between them.
std::vector<Downtime> Merged(std::vector<Downtime> downtimes) {
  std::ranges::sort(downtimes, {}, [](const Downtime& downtime) {
    return std::pair(downtime.start_time, downtime.end_time);
  });
  std::vector<Downtime> merged;
  for (const Downtime& downtime : downtimes) {
    if (merged.empty() || downtime.start_time >= merged.back().end_time) {
      merged.push_back(downtime);
    } else {
      merged.back().end_time = std::max(merged.back().end_time, downtime.end_time);
    }
  }
  return merged;
}

std::vector<Machine> ListMachines(const Problem& problem, int index) {
  const Stage& stage = problem.stages[index];
  std::vector<Machine> machines;
  machines.reserve(stage.machine_count + stage.machines.size());
  for (int machine = 0; machine < stage.machine_count; ++machine) {
    machines.push_back({.id = CountedMachineId(index, machine),
                        .available_time = problem.current_time,
                        .capacity = stage.capacity,
                        .time_factor = 1});
  }
  for (const Machine& machine : stage.machines) {
    machines.push_back({.id = machine.id,
                        .available_time = std::max(machine.available_time, problem.current_time),
                        .completed_batches = machine.completed_batches,
                        .capacity = machine.capacity > 0 ? machine.capacity : stage.capacity,
                        .time_factor = machine.time_factor > 0 ? machine.time_factor : 1,
                        .downtimes = Merged(machine.downtimes)});
  }
  return machines;
}

}  // namespace

StageIndexer::StageIndexer(const Problem& problem, int stage)
    : stage_(problem.stages[stage]),
      machines_(ListMachines(problem, stage)),
      eligibility_(stage_, stage),
      least_time_factor_(
          std::ranges::min_element(machines_, {}, &Machine::time_factor)->time_factor),
      stages_with_setups_(static_cast<int>(std::ranges::count_if(
          problem.stages, [](const Stage& any) { return !any.setups.empty(); }))) {}

int StageIndexer::IndexFamily(absl::string_view family) {
  return family_of_name_.try_emplace(family, family_of_name_.size()).first->second;
}

StepData StageIndexer::IndexStep(const Job& job, const Step& step) {
  StepData data = {.stage = step.stage - 1,
                   .family = IndexFamily(FamilyOf(job, step)),
                   .size = job.size,
                   .delay = std::max(stage_.transfer_time, step.min_wait),
                   .time = step.time,
                   .max_time = step.max_time.value_or(kNever),
                   .rate = step.deterioration_rate.value_or(job.deterioration_rate),
                   .short_from = std::min(stage_.short_batches_from.value_or(kNever),
                                          job.short_batches_from.value_or(kNever)),
                   .machines = eligibility_.For(job, step)};
  double least_time = kNever;
  for (const MachineTime& own : step.machine_times) {
    const int machine = eligibility_.FindMachine(own.machine_id).value();
    if (!data.machines.Has(machine)) continue;
    data.machine_times.emplace_back(machine, own.time);
    least_time = std::min(least_time, own.time);
  }
  std::ranges::sort(data.machine_times);
  if (std::ssize(data.machine_times) < data.machines.size())
    least_time = std::min(least_time, step.time);
  data.least_duration = least_time * least_time_factor_;
  return data;
}

StageData StageIndexer::IndexRules() {
  StageData data = {.transfer_time = stage_.transfer_time, .cleaning = stage_.cleaning};
  data.last_family.assign(machines_.size(), kNoFamily);
  for (int machine = 0; machine < std::ssize(stage_.machines); ++machine) {
    if (const auto& family = stage_.machines[machine].last_family) {
      data.last_family[machine] = IndexFamily(*family);
    }
  }

  // A rule for a family that no step or machine has can never apply.
  const auto find = [&](const std::optional<std::string>& family) -> std::optional<int> {
    if (!family) return kNoFamily;
    const auto found = family_of_name_.find(*family);
    return found == family_of_name_.end() ? std::nullopt : std::optional(found->second);
  };
  SetupTable::Rules rules;
  for (const Setup& setup : stage_.setups) {
    const std::optional<int> from = find(setup.from_family);
    const std::optional<int> to = find(setup.to_family);
    if (from && to) rules[{*from, *to}] = {setup.time, setup.cost};
  }
  data.setups =
      SetupTable(std::move(rules), static_cast<int>(family_of_name_.size()), stages_with_setups_);

  data.family_capacity.assign(family_of_name_.size(), std::numeric_limits<int>::max());
  data.family_min_size.assign(family_of_name_.size(), stage_.min_size);
  for (const FamilyLimit& limit : stage_.family_limits) {
    if (const std::optional<int> family = find(limit.family)) {
      if (limit.capacity > 0) data.family_capacity[*family] = limit.capacity;
      if (limit.min_size > 0) data.family_min_size[*family] = limit.min_size;
    }
  }
  return data;
}

}  // namespace fabsched
