#include "core/bound/lagrangian/capabilities.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "core/model/batch_rules.h"

namespace fabsched {
namespace {

// For the steps of one family. It has no runs if none of them may use the machine.
Capability CapabilityOf(const JobsAlone& alone, const Pool& pool, int machine,
                        const std::vector<int>& steps) {
  const Instance& instance = alone.instance();
  const int family = pool.steps[steps[0]].family;
  const int wear = alone.stage(pool.stage).LeastWear(machine);
  Capability capability = {.family = family,
                           .capacity = CapacityFor(instance, pool.stage, machine, family),
                           .wear = 1,
                           .time_factor = instance.machines[pool.stage][machine].time_factor};
  int divisor = 0;
  for (const int index : steps) {
    const StepData& step = instance.steps[pool.steps[index].index];
    if (!step.machines.Has(machine)) continue;
    const double time = step.TimeOn(machine);
    capability.runs.push_back({time, time * capability.time_factor * Wear(wear, step.rate), index});
    divisor = std::gcd(divisor, step.size);
    if (step.rate > 0) capability.wear = wear;
  }
  if (divisor > 0) capability.capacity -= capability.capacity % divisor;
  if (instance.rules.Has(Rule::kMachineTimes)) {
    std::ranges::stable_sort(capability.runs, std::greater(), &Capability::Run::time);
  }
  return capability;
}

}  // namespace

Capabilities::Capabilities(const JobsAlone& alone, const Pool& pool) : alone_(alone), pool_(pool) {
  std::map<int, std::vector<int>> of_family;
  for (int index = 0; index < std::ssize(pool.steps); ++index) {
    of_family[pool.steps[index].family].push_back(index);
  }
  for (auto& [family, steps] : of_family) {
    std::ranges::stable_sort(steps, std::greater(),
                             [&](int index) { return pool.steps[index].time; });
    families_.push_back(std::move(steps));
  }
}

std::vector<int> Capabilities::AddMachine(int machine) {
  std::vector<int> own;
  for (const std::vector<int>& steps : families_) {
    Capability capability = CapabilityOf(alone_, pool_, machine, steps);
    if (capability.runs.empty()) continue;
    const auto [entry, is_new] = index_of_.try_emplace(capability, all_.size());
    own.push_back(entry->second);
    if (is_new) all_.push_back(std::move(capability));
  }
  return own;
}

}  // namespace fabsched
