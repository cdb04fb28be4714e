#include "core/bound/instant/pools.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

namespace fabsched {
namespace {

// By machine: the one that stands for all those that steps link it to.
std::vector<int> LinkMachines(const StageAlone& stage, int machine_count) {
  std::vector<int> root(machine_count);
  std::iota(root.begin(), root.end(), 0);
  for (const MachineGroup& group : stage.groups()) {
    const int kept = root[group.listed[0]];
    group.machines->ForEach([&](int machine) {
      if (const int merged = root[machine]; merged != kept) {
        std::ranges::replace(root, merged, kept);
      }
    });
  }
  return root;
}

}  // namespace

std::vector<Pool> SeparatePools(const JobsAlone& alone) {
  std::vector<std::vector<const LeastStep*>> steps_of_stage(alone.instance().stage_count);
  for (const LeastStep& step : alone.steps()) {
    steps_of_stage[alone.instance().steps[step.index].stage].push_back(&step);
  }
  std::vector<Pool> pools;
  for (int stage = 0; stage < alone.instance().stage_count; ++stage) {
    const StageAlone& view = alone.stage(stage);
    const int machine_count = alone.instance().machine_count(stage);
    const std::vector<int> root = LinkMachines(view, machine_count);
    std::vector<Pool> by_root(machine_count, {.stage = stage});
    for (int machine = 0; machine < machine_count; ++machine) {
      by_root[root[machine]].machines.push_back(machine);
    }
    for (const LeastStep* step : steps_of_stage[stage]) {
      by_root[root[view.groups()[step->group].listed[0]]].steps.push_back(*step);
    }
    for (Pool& pool : by_root) {
      if (pool.steps.empty()) continue;
      std::ranges::stable_sort(pool.steps, std::greater(), &LeastStep::duration);
      pools.push_back(std::move(pool));
    }
  }
  return pools;
}

std::vector<Pool> NarrowerPools(const JobsAlone& alone, const Pool& pool) {
  const StageAlone& view = alone.stage(pool.stage);
  std::map<int, std::vector<LeastStep>> steps_of_group;
  for (const LeastStep& step : pool.steps) steps_of_group[step.group].push_back(step);
  std::vector<Pool> pools;
  if (steps_of_group.size() == 1) return pools;
  for (auto& [group, steps] : steps_of_group) {
    const MachineSet& machines = *view.groups()[group].machines;
    if (machines.size() == pool.machines.size() || steps.size() <= machines.size()) continue;
    pools.push_back({.stage = pool.stage, .steps = std::move(steps)});
    machines.ForEach([&](int machine) { pools.back().machines.push_back(machine); });
  }
  return pools;
}

}  // namespace fabsched
