// What one stage can do at best for a job that has it to itself.
#pragma once

#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/inlined_vector.h"
#include "core/bound/instant/least_setups.h"
#include "core/bound/instant/least_step.h"
#include "core/model/instance.h"

namespace fabsched {

// The machines that some step may use.
struct MachineGroup {
  static constexpr int kMostListed = 16;  // Keeps the time for a job short, at a stage of any size.

  const MachineSet* machines;
  int capacity = 0;                              // The largest.
  double time_factor = kNever;                   // The least.
  absl::InlinedVector<int, kMostListed> listed;  // Those that are available first, in that order.
  double unlisted_available = kNever;            // When the first of the others is.
};

// No schedule has a step start or end earlier. The two may be on different machines.
struct Earliest {
  double start = kNever;
  double end = kNever;
};

class StageAlone {
 public:
  StageAlone(const Instance& instance, int stage);

  // What the stage knows of one of its steps: nothing that depends on the others.
  LeastStep Admit(int step);

  Earliest EarliestAfter(const LeastStep& step, double ready) const;
  Earliest EarliestOn(int machine, const LeastStep& step, double ready) const;

  // No batch of the family starts earlier on the machine, leaving downtimes and cleaning aside.
  double FirstStart(int machine, int family) const {
    return instance_.machines[stage_][machine].available_time + FirstSetup(machine, family);
  }

  // The least r that any batch can have, on the machine or at the stage.
  int LeastWear(int machine) const;
  int least_wear() const { return least_wear_; }

  const std::vector<MachineGroup>& groups() const { return groups_; }
  const LeastSetup& setup(int family) const { return setups_[family]; }

 private:
  double FirstSetup(int machine, int family) const;
  MachineGroup Summarise(const MachineSet& machines) const;

  const Instance& instance_;
  const int stage_;
  const std::vector<LeastSetup> setups_;
  int least_wear_;
  std::vector<int> by_availability_;
  std::vector<MachineGroup> groups_;
  absl::flat_hash_map<MachineSet, int> group_of_set_;
};

}  // namespace fabsched
