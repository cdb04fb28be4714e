#include "core/model/eligibility.h"

#include <algorithm>
#include <functional>

#include "absl/strings/str_cat.h"
#include "core/model/steps.h"

namespace fabsched {
namespace {

std::vector<std::pair<int, MachineSet>> ByCapacity(const Stage& stage, int machine_count) {
  std::vector<std::pair<int, int>> largest_first;
  largest_first.reserve(machine_count);
  for (int machine = 0; machine < machine_count; ++machine) {
    const int own = stage.machines.empty() ? 0 : stage.machines[machine].capacity;
    largest_first.emplace_back(own > 0 ? own : stage.capacity, machine);
  }
  std::ranges::sort(largest_first, std::greater());
  std::vector<std::pair<int, MachineSet>> sets;
  MachineSet large_enough(machine_count);
  for (const auto& [capacity, machine] : largest_first) {
    large_enough.Add(machine);
    if (!sets.empty() && sets.back().first == capacity) sets.pop_back();
    sets.emplace_back(capacity, large_enough);
  }
  std::ranges::reverse(sets);
  return sets;
}

}  // namespace

std::string CountedMachineId(int stage, int machine) {
  return absl::StrCat("S", stage + 1, "-M", machine + 1);
}

Eligibility::Eligibility(const Stage& stage, int index)
    : machine_count_(stage.machine_count + static_cast<int>(stage.machines.size())),
      none_(machine_count_),
      unrestricted_(machine_count_),
      by_capacity_(ByCapacity(stage, machine_count_)) {
  for (int machine = 0; machine < stage.machine_count; ++machine) {
    machine_of_id_[CountedMachineId(index, machine)] = machine;
    unrestricted_.Add(machine);
  }
  for (int machine = 0; machine < std::ssize(stage.machines); ++machine) {
    machine_of_id_[stage.machines[machine].id] = machine;
    if (stage.machines[machine].families.empty()) unrestricted_.Add(machine);
  }
  for (int machine = 0; machine < std::ssize(stage.machines); ++machine) {
    for (const std::string& family : stage.machines[machine].families) {
      qualified_.try_emplace(family, unrestricted_).first->second.Add(machine);
    }
  }
}

std::optional<int> Eligibility::FindMachine(absl::string_view id) const {
  const auto found = machine_of_id_.find(id);
  return found == machine_of_id_.end() ? std::nullopt : std::optional(found->second);
}

const MachineSet& Eligibility::QualifiedFor(absl::string_view family) const {
  if (qualified_.empty()) return unrestricted_;
  const auto found = qualified_.find(family);
  return found == qualified_.end() ? unrestricted_ : found->second;
}

const MachineSet& Eligibility::LargeEnoughFor(int64_t size) const {
  const auto least =
      std::ranges::lower_bound(by_capacity_, size, {}, &std::pair<int, MachineSet>::first);
  return least == by_capacity_.end() ? none_ : least->second;
}

MachineSet Eligibility::AllowedFor(const Job& job, const Step& step) const {
  const MachineSet& qualified = QualifiedFor(FamilyOf(job, step));
  if (step.machine_ids.empty()) return qualified;
  MachineSet listed = none_;
  for (const std::string& id : step.machine_ids) {
    if (const std::optional<int> machine = FindMachine(id)) listed.Add(*machine);
  }
  listed &= qualified;
  return listed;
}

MachineSet Eligibility::For(const Job& job, const Step& step) const {
  MachineSet machines = AllowedFor(job, step);
  machines &= LargeEnoughFor(job.size);
  if (!step.max_time) return machines;
  MachineSet quick_enough = step.time <= *step.max_time ? machines : none_;
  for (const MachineTime& own : step.machine_times) {
    const std::optional<int> machine = FindMachine(own.machine_id);
    if (machine) quick_enough.Set(*machine, machines.Has(*machine) && own.time <= *step.max_time);
  }
  return quick_enough;
}

}  // namespace fabsched
