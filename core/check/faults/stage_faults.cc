#include "core/check/faults/stage_faults.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "core/check/faults/field_checker.h"
#include "core/model/limits.h"

namespace fabsched {
namespace {

void CheckMachineCount(const Stage& stage, FieldChecker& check) {
  if (stage.machines.empty()) {
    if (stage.machine_count >= 1 && stage.machine_count <= kMaxMachinesPerStage) return;
    check.Refuse("machine_count ", stage.machine_count, " is out of range; use 1 to ",
                 kMaxMachinesPerStage, ", or list the machines");
  } else if (stage.machine_count != 0) {
    check.Refuse("machine_count ", stage.machine_count,
                 " is set as well as machines; use only one of the two");
  } else {
    check.CheckEntries({"machines"}, stage.machines.size(), kMaxMachinesPerStage);
  }
}

void CheckDowntimes(const std::vector<Downtime>& downtimes, FieldChecker& check) {
  if (!check.CheckEntries({"downtimes"}, downtimes.size(), kMaxDowntimesPerMachine)) return;
  for (int index = 0; index < std::ssize(downtimes); ++index) {
    const auto [start, end] = downtimes[index];
    const Field end_field = {"downtimes", index, "end_time"};
    check.CheckTime({"downtimes", index, "start_time"}, start);
    check.CheckTime(end_field, end);
    if (end >= 0 && end < start) {
      check.Refuse(end_field, " ", end, " is before its start_time ", start,
                   "; give the time at which the machine is back, not the length");
    }
  }
}

void CheckMachine(const Machine& machine, FieldChecker& check) {
  check.CheckTime({"available_time"}, machine.available_time);
  if (machine.completed_batches < 0 || machine.completed_batches > kMaxCompletedBatches) {
    check.Refuse("completed_batches ", machine.completed_batches, " is out of range; use 0 to ",
                 kMaxCompletedBatches);
  }
  check.CheckCount({"capacity"}, machine.capacity, "the stage's");
  check.CheckNumber({"time_factor"}, machine.time_factor);
  if (machine.last_family) check.CheckLength({"last_family"}, *machine.last_family);
  CheckDowntimes(machine.downtimes, check);
}

// Returns whether they are few enough to be read. `named` gathers those of the whole stage, each of
// which will take a set of machines.
bool CheckFamilies(const std::vector<std::string>& families,
                   absl::flat_hash_set<absl::string_view>& named, FieldChecker& check) {
  if (!check.CheckEntries({"families"}, families.size(), kMaxListedFamilies)) return false;
  if (named.size() > kMaxListedFamilies) return false;
  for (int index = 0; const std::string& family : families) {
    check.CheckLength({"families", index++}, family);
    named.insert(family);
  }
  if (named.size() <= kMaxListedFamilies) return true;
  check.Refuse("families brings the stage to ", named.size(), " different ones; list at most ",
               kMaxListedFamilies, ", such as only those that the jobs have");
  return false;
}

// An unset family differs from the empty one.
using FamilyKey = std::pair<bool, absl::string_view>;

FamilyKey KeyOf(const std::optional<std::string>& family) {
  return family ? FamilyKey(true, *family) : FamilyKey();
}

std::string FamilyOrAny(const std::optional<std::string>& family) {
  return family ? Quote(*family) : "any family";
}

void CheckSetups(const std::vector<Setup>& setups, FieldChecker& check) {
  if (!check.CheckEntries({"setups"}, setups.size(), kMaxSetupsPerStage)) return;
  absl::flat_hash_map<std::pair<FamilyKey, FamilyKey>, int> seen;
  seen.reserve(setups.size());
  for (int index = 0; index < std::ssize(setups); ++index) {
    const auto& [from, to, time, cost] = setups[index];
    if (from) check.CheckLength({"setups", index, "from_family"}, *from);
    if (to) check.CheckLength({"setups", index, "to_family"}, *to);
    check.CheckTime({"setups", index, "time"}, time);
    check.CheckWeight({"setups", index, "cost"}, cost);
    if (const auto [first, is_new] = seen.try_emplace({KeyOf(from), KeyOf(to)}, index); !is_new) {
      check.Refuse(Field{"setups", index}, " is from ", FamilyOrAny(from), " to ", FamilyOrAny(to),
                   ", as is setups[", first->second, "]; give each pair one set-up");
    }
  }
}

// Returns whether they are few enough to be read.
bool CheckFamilyLimits(const std::vector<FamilyLimit>& limits, FieldChecker& check) {
  if (!check.CheckEntries({"family_limits"}, limits.size(), kMaxListedFamilies)) return false;
  IndexOfId seen;
  for (int index = 0; index < std::ssize(limits); ++index) {
    const auto& [family, capacity, min_size] = limits[index];
    const Field family_field = {"family_limits", index, "family"};
    check.CheckLength(family_field, family);
    check.CheckCount({"family_limits", index, "min_size"}, min_size, "the stage's");
    if (capacity < 0 || (capacity == 0 && min_size == 0)) {
      check.Refuse(Field{"family_limits", index, "capacity"}, " ", capacity,
                   " holds no job; use 1 or more, or 0 beside a min_size");
    }
    if (const auto [first, is_new] = seen.try_emplace(family, index); !is_new) {
      check.Refuse(family_field, " ", CallerText{family}, " is a duplicate of family_limits[",
                   first->second, "].family; give each family one limit");
    }
  }
  return true;
}

void CheckMinimums(const Stage& stage, FieldChecker& check) {
  int largest = stage.machines.empty() ? stage.capacity : 0;
  for (const Machine& machine : stage.machines) {
    largest = std::max(largest, machine.capacity > 0 ? machine.capacity : stage.capacity);
  }
  bool lacks_time = !stage.short_batches_from;
  const auto check_minimum = [&](Field field, int min_size, int capacity) {
    if (min_size > capacity) {
      check.Refuse(field, " ", min_size,
                   " is more than a batch can hold; use at most the capacity ", capacity);
    } else if (min_size > 0 && std::exchange(lacks_time, false)) {
      check.Refuse(field, " ", min_size,
                   " needs the stage's short_batches_from; set it to the time ",
                   "from which a smaller batch may start");
    }
  };
  check_minimum({"min_size"}, stage.min_size, largest);
  for (int index = 0; const FamilyLimit& limit : stage.family_limits) {
    check_minimum({"family_limits", index++, "min_size"}, limit.min_size,
                  limit.capacity > 0 ? std::min(largest, limit.capacity) : largest);
  }
}

}  // namespace

bool FindStageFaults(const Problem& problem, int index, FaultList& faults) {
  const Stage& stage = problem.stages[index];
  FieldChecker check(faults, PathOfStage(problem, index));
  if (stage.capacity < 1) check.Refuse("capacity ", stage.capacity, " holds no job; use 1 or more");
  CheckMachineCount(stage, check);
  bool is_usable = check.sound();

  check.CheckLength({"id"}, stage.id);
  check.CheckTime({"transfer_time"}, stage.transfer_time);
  check.CheckCount({"min_size"}, stage.min_size, "no minimum");
  if (stage.short_batches_from)
    check.CheckMoment({"short_batches_from"}, *stage.short_batches_from);
  if (stage.cleaning) {
    check.CheckTime({"cleaning.time"}, stage.cleaning->time);
    check.CheckCount({"cleaning.max_batches"}, stage.cleaning->max_batches, "no limit");
  }
  CheckSetups(stage.setups, check);
  is_usable &= CheckFamilyLimits(stage.family_limits, check);

  if (stage.machines.size() > kMaxMachinesPerStage) return false;
  IndexOfId seen;
  absl::flat_hash_set<absl::string_view> families;
  for (int machine = 0; machine < std::ssize(stage.machines); ++machine) {
    FieldChecker machine_check(faults, PathOfMachine(problem, index, machine));
    machine_check.CheckId(stage.machines[machine].id, seen);
    is_usable &= machine_check.sound();
    CheckMachine(stage.machines[machine], machine_check);
    is_usable &= CheckFamilies(stage.machines[machine].families, families, machine_check);
  }
  if (is_usable) CheckMinimums(stage, check);
  return is_usable;
}

}  // namespace fabsched
