#include "core/bound/instant/stage_alone.h"

#include <algorithm>
#include <numeric>

#include "absl/container/flat_hash_map.h"
#include "core/model/batch_rules.h"

namespace fabsched {

StageAlone::StageAlone(const Instance& instance, int stage)
    : instance_(instance),
      stage_(stage),
      setups_(LeastSetups(instance.stages[stage])),
      least_wear_(LeastWear(0)),
      group_of_(instance.jobs.size()) {
  std::vector<int> by_availability(instance.machine_count(stage));
  std::iota(by_availability.begin(), by_availability.end(), 0);
  std::ranges::stable_sort(by_availability, {}, [&](int machine) {
    return instance.machines[stage][machine].available_time;
  });
  for (const int machine : by_availability) least_wear_ = std::min(least_wear_, LeastWear(machine));

  absl::flat_hash_map<MachineSet, int> group_of_set;
  for (int job = 0; job < instance.job_count(); ++job) {
    const GridStep& step = instance.step(stage, job);
    if (!step.visited) continue;
    const auto [entry, is_new] = group_of_set.try_emplace(step.machines, groups_.size());
    if (is_new) groups_.push_back(Summarise(step.machines, by_availability));
    group_of_[job] = entry->second;
  }
}

MachineGroup StageAlone::Summarise(const MachineSet& machines,
                                   const std::vector<int>& by_availability) const {
  MachineGroup group = {.machines = &machines};
  for (const int index : by_availability) {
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

double StageAlone::LeastDuration(int job) const {
  return instance_.step(stage_, job).time * groups_[group_of_[job]].time_factor *
         Wear(least_wear_, instance_.jobs[job].rate);
}

Earliest StageAlone::EarliestAfter(int job, double ready) const {
  const MachineGroup& group = groups_[group_of_[job]];
  const double duration = LeastDuration(job);
  Earliest best;
  best.start = std::max(ready, group.unlisted_available);
  best.end = best.start + duration;
  for (const int machine : group.listed) {
    const double start = std::max(ready, instance_.machines[stage_][machine].available_time);
    if (start >= best.start && start + duration >= best.end) break;
    const Earliest here = EarliestOn(machine, job, ready);
    best = {std::min(best.start, here.start), std::min(best.end, here.end)};
  }
  return best;
}

Earliest StageAlone::EarliestOn(int machine, int job, double ready) const {
  const StageData& rules = instance_.stages[stage_];
  const Machine& data = instance_.machines[stage_][machine];
  const GridStep& step = instance_.step(stage_, job);
  const BatchLoad load = {.time = step.time, .rate = instance_.jobs[job].rate};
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
