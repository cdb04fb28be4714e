#pragma once

#include <optional>

#include "core/model/batch_rules.h"

namespace fabsched {

// Steps that differ in this may not share a batch.
inline int BatchingFamily(const Instance& instance, const StepData& step) {
  return instance.KeepsBatches() ? instance.jobs[step.job].family : step.family;
}

// A batch that takes in steps for as long as some machine of its stage may run them all.
class GrowingBatch {
 public:
  GrowingBatch(const Instance& instance, int first_step)
      : instance_(&instance),
        stage_(instance.steps[first_step].stage),
        machines_(instance.steps[first_step].machines),
        steps_({first_step}) {
    UseMachine(machines_.Find([](int) { return true; }).value_or(0));
  }

  const StepList& steps() const { return steps_; }
  const BatchLoad& load() const { return load_; }
  const MachineSet& machines() const { return machines_; }  // Some may be too small.

  // The machine must be able to run the batch.
  void RestrictTo(int machine) {
    machines_ = MachineSet(instance_->machine_count(stage_));
    machines_.Add(machine);
    UseMachine(machine);
  }

  bool Admits(int step) const { return MachineWith(instance_->steps[step]).has_value(); }

  // The step must be admitted.
  void Add(int step) {
    const StepData& data = instance_->steps[step];
    if (const int machine = MachineWith(data).value_or(machine_); machine != machine_) {
      UseMachine(machine);
    }
    load_.Include(data, machine_);
    machines_ &= data.machines;
    steps_.push_back(step);
  }

 private:
  BatchLoad LoadOn(int machine) const { return LoadOf(*instance_, steps_, machine); }

  void UseMachine(int machine) {
    machine_ = machine;
    load_ = LoadOn(machine);
  }

  std::optional<int> MachineWith(const StepData& step) const {
    const auto runs = [&](int machine, BatchLoad load) {
      load.Include(step, machine);
      return MayRun(*instance_, stage_, machine, load);
    };
    if (runs(machine_, load_)) return machine_;
    const int most = std::min(instance_->stage_capacity[stage_],
                              instance_->stages[stage_].family_capacity[load_.family]);
    if (step.family != load_.family || load_.size + step.size > most) return std::nullopt;
    // The first test is only quicker, and right unless times differ by machine.
    return machines_.Find(
        [&](int machine) { return runs(machine, load_) && runs(machine, LoadOn(machine)); });
  }

  const Instance* instance_;
  int stage_;
  MachineSet machines_;
  StepList steps_;
  int machine_ = 0;  // One that may run the batch.
  BatchLoad load_;   // On that.
};

}  // namespace fabsched
