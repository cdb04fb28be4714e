#include "core/model/stage_indexer.h"

#include <algorithm>
#include <limits>
#include <ranges>
#include <utility>

#include "absl/strings/str_cat.h"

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
  for (int number = 1; number <= stage.machine_count; ++number) {
    machines.push_back({.id = absl::StrCat("S", index + 1, "-M", number),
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

std::vector<std::pair<int, MachineSet>> ByCapacity(const std::vector<Machine>& machines) {
  const int count = static_cast<int>(machines.size());
  std::vector<std::pair<int, int>> largest_first;
  largest_first.reserve(count);
  for (int machine = 0; machine < count; ++machine) {
    largest_first.emplace_back(machines[machine].capacity, machine);
  }
  std::ranges::sort(largest_first, std::greater());
  std::vector<std::pair<int, MachineSet>> sets;
  MachineSet large_enough(count);
  for (const auto& [capacity, machine] : largest_first) {
    large_enough.Add(machine);
    if (!sets.empty() && sets.back().first == capacity) sets.pop_back();
    sets.emplace_back(capacity, large_enough);
  }
  std::ranges::reverse(sets);
  return sets;
}

}  // namespace

StageIndexer::StageIndexer(const Problem& problem, int stage)
    : stage_(problem.stages[stage]),
      machines_(ListMachines(problem, stage)),
      unrestricted_(static_cast<int>(machines_.size())),
      by_capacity_(ByCapacity(machines_)) {
  for (int machine = 0; machine < std::ssize(machines_); ++machine) {
    machine_of_id_[machines_[machine].id] = machine;
    if (stage_.machines.empty() || stage_.machines[machine].families.empty()) {
      unrestricted_.Add(machine);
    }
  }
  for (int machine = 0; machine < std::ssize(stage_.machines); ++machine) {
    for (const std::string& family : stage_.machines[machine].families) {
      qualified_.try_emplace(family, unrestricted_).first->second.Add(machine);
    }
  }
}

int StageIndexer::IndexFamily(absl::string_view family) {
  return family_of_name_.try_emplace(family, family_of_name_.size()).first->second;
}

StepData StageIndexer::IndexStep(const Job& job, const Step& step) {
  const absl::string_view family = step.family ? *step.family : job.family;
  const auto qualified = qualified_.find(family);
  StepData data = {.visited = true,
                   .family = IndexFamily(family),
                   .time = step.time,
                   .max_wait = step.max_wait.value_or(kNever),
                   .max_time = step.max_time.value_or(kNever),
                   .machines = qualified == qualified_.end() ? unrestricted_ : qualified->second};
  KeepLargeEnough(job.size, data.machines);
  if (!step.machine_ids.empty()) KeepListed(step.machine_ids, data.machines);
  return data;
}

void StageIndexer::KeepLargeEnough(int size, MachineSet& machines) const {
  const auto least =
      std::ranges::lower_bound(by_capacity_, size, {}, &std::pair<int, MachineSet>::first);
  machines &= least == by_capacity_.end() ? MachineSet(std::ssize(machines_)) : least->second;
}

void StageIndexer::KeepListed(const std::vector<std::string>& ids, MachineSet& machines) const {
  MachineSet listed(std::ssize(machines_));
  for (const std::string& id : ids) {
    if (const auto found = machine_of_id_.find(id); found != machine_of_id_.end()) {
      listed.Add(found->second);
    }
  }
  machines &= listed;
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
  data.setups = SetupTable(std::move(rules), static_cast<int>(family_of_name_.size()));

  data.family_capacity.assign(family_of_name_.size(), std::numeric_limits<int>::max());
  for (const FamilyLimit& limit : stage_.family_limits) {
    if (const std::optional<int> family = find(limit.family)) {
      data.family_capacity[*family] = std::min(data.family_capacity[*family], limit.capacity);
    }
  }
  return data;
}

}  // namespace fabsched
