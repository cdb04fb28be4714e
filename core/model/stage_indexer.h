#pragma once

#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/string_view.h"
#include "core/model/instance.h"

namespace fabsched {

// Turns the names of one stage into indexes, and works out which machines may run a step. The
// problem must outlive it.
class StageIndexer {
 public:
  StageIndexer(const Problem& problem, int stage);

  int IndexFamily(absl::string_view family);

  // All but the links to the job's other steps. Machine ids that the stage lacks are passed over.
  StepData IndexStep(const Job& job, const Step& step);

  // These two come after every step.
  StageData IndexRules();
  std::vector<Machine> TakeMachines() && { return std::move(machines_); }

 private:
  void KeepLargeEnough(int size, MachineSet& machines) const;
  void KeepListed(const std::vector<std::string>& ids, MachineSet& machines) const;

  const Stage& stage_;
  std::vector<Machine> machines_;
  absl::flat_hash_map<std::string, int> machine_of_id_;
  absl::flat_hash_map<absl::string_view, int> family_of_name_;
  MachineSet unrestricted_;                                       // Those that list no families.
  absl::flat_hash_map<absl::string_view, MachineSet> qualified_;  // For the families listed.

  // Each capacity, rising, with the machines that have at least that.
  std::vector<std::pair<int, MachineSet>> by_capacity_;
};

}  // namespace fabsched
