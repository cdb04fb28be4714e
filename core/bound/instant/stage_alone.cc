#include "core/bound/instant/stage_alone.h"

#include <algorithm>
#include <numeric>

#include "core/model/batch_rules.h"

namespace fabsched {

StageAlone::StageAlone(const Instance& instance, int stage)
    : instance_(instance),
      stage_(stage),
      setups_(LeastSetups(instance.stages[stage])),
      least_wear_(LeastWear(0)),
      by_availability_(instance.machine_count(stage)) {
  std::iota(by_availability_.begin(), by_availability_.end(), 0);
  std::ranges::stable_sort(by_availability_, {}, [&](int machine) {
    return instance.machines[stage][machine].available_time;
  });
  for (const int machine : by_availability_) {
    least_wear_ = std::min(least_wear_, LeastWear(machine));
  }
}

LeastStep StageAlone::Admit(int step) {
  const StepData& data = instance_.steps[step];
  const auto [entry, is_new] = group_of_set_.try_emplace(data.machines, groups_.size());
  if (is_new) groups_.push_back(Summarise(data.machines));

  double time = std::ssize(data.machine_times) < data.machines.size() ? data.time : kNever;
  double duration = time * groups_[entry->second].time_factor;
  for (const auto& [machine, own] : data.machine_times) {
    time = std::min(time, own);
    duration = std::min(duration, own * instance_.machines[stage_][machine].time_factor);
  }
  const double wear = Wear(least_wear_, data.rate);
  return {.index = step,
          .job = data.job,
          .family = data.family,
          .group = entry->second,
          .time = time,
          .work = time * wear,
          .duration = duration * wear};
}

MachineGroup StageAlone::Summarise(const MachineSet& machines) const {
  MachineGroup group = {.machines = &machines};
  for (const int index : by_availability_) {
    if (!machines.Has(index)) continue;
    const Machine& machine = instance_.machines[stage_][index];
    group.capacity = std::max(group.capacity, machine.capacity);
    group.time_factor = std::min(group.time_factor, machine.time_factor);
    if (group.listed.size() < MachineGroup::kMostListed) {
      group.listed.push_back(index);
    } else {
      group.unlisted_available = std::min(group.unlisted_available, machine.available_time);
    }
  }
  return group;
}

int StageAlone::LeastWear(int machine) const {
  if (instance_.stages[stage_].cleaning) return 1;
  return instance_.machines[stage_][machine].completed_batches + 1;
}

// Set-ups need not obey the triangle inequality, so a way through another family may be shorter.
double StageAlone::FirstSetup(int machine, int family) const {
  const StageData& rules = instance_.stages[stage_];
  return std::min(rules.setups.Between(rules.last_family[machine], family).time,
                  setups_[family].change.time);
}

Earliest StageAlone::EarliestAfter(const LeastStep& step, double ready) const {
  const MachineGroup& group = groups_[step.group];
  Earliest best;
  best.start = std::max(ready, group.unlisted_available);
  best.end = best.start + step.duration;
  for (const int machine : group.listed) {
    const double start = std::max(ready, instance_.machines[stage_][machine].available_time);
    if (start >= best.start && start + step.duration >= best.end) break;
    const Earliest here = EarliestOn(machine, step, ready);
    best = {std::min(best.start, here.start), std::min(best.end, here.end)};
  }
  return best;
}

Earliest StageAlone::EarliestOn(int machine, const LeastStep& step, double ready) const {
  const StageData& rules = instance_.stages[stage_];
  const Machine& data = instance_.machines[stage_][machine];
  const StepData& own = instance_.steps[step.index];
  const BatchLoad load = {.time = own.TimeOn(machine), .rate = own.rate};
  const MachineState state = MachineState::Initial(instance_, stage_, machine);
  const double setup = FirstSetup(machine, step.family);
  // Only this much must be on the same side of a downtime as the batch.
  const double adjoining = std::min(setup, setups_[step.family].any.time);

  Earliest best;
  const auto consider = [&](double preparation, int wear) {
    const double duration = Duration(data, load, wear);
    const double start = ClearOfDowntimes(
        instance_, data, std::max(ready, state.free + preparation), adjoining, duration);
    best = {std::min(best.start, start), std::min(best.end, start + duration)};
  };
  if (rules.cleaning) consider(rules.cleaning->time + setup, 1);
  if (!Prepare(rules, state, step.family, false).cleans) consider(setup, state.wear + 1);
  return best;
}

}  // namespace fabsched
