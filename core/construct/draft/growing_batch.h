#pragma once

#include <optional>
#include <span>

#include "core/model/batch_rules.h"

namespace fabsched::drafting {

// Whether the job is in a started batch that keeps its members.
inline bool HasStarted(const Instance& instance, int job) {
  return !instance.rebatching && instance.routes[job].first_stage > 0;
}

// Jobs that differ in this may not share a batch at the stage.
inline int BatchingFamily(const Instance& instance, int stage, int job) {
  return instance.rebatching ? instance.step(stage, job).family : instance.jobs[job].family;
}

inline int BatchingFamilyCount(const Instance& instance, int stage) {
  return instance.rebatching ? static_cast<int>(instance.stages[stage].family_capacity.size())
                             : instance.family_count;
}

// Those that may run each of the jobs. Some may be too small for them all.
inline MachineSet CommonMachines(const Instance& instance, int stage, std::span<const int> jobs) {
  MachineSet machines = instance.step(stage, jobs.front()).machines;
  for (const int job : jobs.subspan(1)) machines &= instance.step(stage, job).machines;
  return machines;
}

// A batch that takes in jobs for as long as some machine of its stage may run them all.
class GrowingBatch {
 public:
  GrowingBatch(const Instance& instance, int stage, int first_job)
      : instance_(&instance),
        stage_(stage),
        load_(LoadOf(instance, stage, {&first_job, 1})),
        machines_(instance.step(stage, first_job).machines),
        machine_(machines_.Find([](int) { return true; }).value_or(0)) {}

  int stage() const { return stage_; }
  const BatchLoad& load() const { return load_; }
  const MachineSet& machines() const { return machines_; }  // Some may be too small.

  // The machine must be able to run the batch.
  void RestrictTo(int machine) {
    machines_ = MachineSet(instance_->machine_count(stage_));
    machines_.Add(machine);
    machine_ = machine;
  }

  bool Admits(int job) const { return MachineWith(job).has_value(); }

  // The job must be admitted.
  void Add(int job) {
    machine_ = MachineWith(job).value_or(machine_);
    load_.Include(*instance_, stage_, job);
    machines_ &= instance_->step(stage_, job).machines;
  }

 private:
  std::optional<int> MachineWith(int job) const {
    BatchLoad load = load_;
    load.Include(*instance_, stage_, job);
    const auto runs = [&](int machine) {
      return MayRun(*instance_, stage_, machine, {&job, 1}, load);
    };
    if (runs(machine_)) return machine_;
    // What the largest machine cannot hold, none can.
    if (instance_->machines[stage_][machine_].capacity == instance_->stage_capacity[stage_] &&
        !MayRun(*instance_, stage_, machine_, {}, load)) {
      return std::nullopt;
    }
    return machines_.Find(runs);
  }

  const Instance* instance_;
  int stage_;
  BatchLoad load_;
  MachineSet machines_;
  int machine_;  // One that may run the batch.
};

}  // namespace fabsched::drafting
