#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/string_view.h"
#include "core/model/machine_set.h"
#include "core/model/problem.h"

namespace fabsched {

// The name that machine_count gives a machine. Both indexes count from 0.
std::string CountedMachineId(int stage, int machine);

// Which machines of one stage may run a step. The stage must outlive it, and must have either a
// count or a list of machines; validation uses it before the rest is known to be sound.
class Eligibility {
 public:
  Eligibility(const Stage& stage, int index);

  bool HasMachine(absl::string_view id) const { return machine_of_id_.contains(id); }
  std::optional<int> FindMachine(absl::string_view id) const;
  int largest_capacity() const { return by_capacity_.back().first; }

  const MachineSet& QualifiedFor(absl::string_view family) const;
  const MachineSet& LargeEnoughFor(int64_t size) const;

  // Those that are qualified for the step and that it allows, whatever their capacity.
  MachineSet AllowedFor(const Job& job, const Step& step) const;

  // Those of them that are large enough for the job alone, and run it within its max_time.
  MachineSet For(const Job& job, const Step& step) const;

 private:
  int machine_count_;
  absl::flat_hash_map<std::string, int> machine_of_id_;
  MachineSet none_;
  MachineSet unrestricted_;                                       // Those that list no families.
  absl::flat_hash_map<absl::string_view, MachineSet> qualified_;  // For the families listed.

  // Each capacity, rising, with the machines that have at least that.
  std::vector<std::pair<int, MachineSet>> by_capacity_;
};

}  // namespace fabsched
