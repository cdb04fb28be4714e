#include "core/bound/lagrangian/batch_kinds.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <span>
#include <utility>

namespace fabsched {
namespace {

using Runs = std::span<const Capability::Run>;

// The batches whose longest steps are among `longest`, with any of `shorter` as their mates.
BatchKind KindOf(const Instance& instance, const Pool& pool, const Capability& capability,
                 Runs longest, Runs shorter) {
  const auto data_of = [&](const Capability::Run& run) -> const StepData& {
    return instance.steps[pool.steps[run.step].index];
  };
  const double least_time = longest.back().time;
  BatchKind kind = {.family = capability.family,
                    .capacity = capability.capacity,
                    .wear = capability.wear,
                    .time = least_time * capability.time_factor,
                    .rate = kNever,
                    .duration = kNever};
  int least_size = std::numeric_limits<int>::max();
  for (const Capability::Run& run : longest) {
    kind.duration = std::min(kind.duration, run.duration);
    kind.rate = std::min(kind.rate, data_of(run).rate);
    least_size = std::min(least_size, data_of(run).size);
  }
  const auto add = [&](const Capability::Run& run) {
    const LeastStep& step = pool.steps[run.step];
    kind.members.push_back({run.step, step.job, data_of(run).size, step.visits, step.head,
                            std::max(run.duration, kind.duration) + step.tail});
  };
  std::ranges::for_each(longest, add);
  for (const Capability::Run& run : shorter) {
    const StepData& step = data_of(run);
    if (step.size <= capability.capacity - least_size && step.max_time >= least_time) add(run);
  }
  std::ranges::stable_sort(kind.members, {}, &BatchKind::Member::head);
  return kind;
}

// Cuts the capability's times into ranges of equal ratio.
void AddKinds(const Instance& instance, const Pool& pool, const Capability& capability,
              std::vector<BatchKind>& kinds) {
  constexpr double kLeastRatio = 1.03;  // Finer kinds cost more than they prove.
  const double greatest = capability.runs[0].time;
  double least = greatest;
  for (const Capability::Run& run : capability.runs) {
    if (run.time > 0) least = run.time;
  }
  const double ratio =
      std::max(kLeastRatio, std::pow(greatest / least, 1.0 / (BatchKinds::kMostKinds - 2)));
  for (Runs rest = capability.runs; !rest.empty();) {
    const double floor = rest[0].time / ratio;
    size_t count = 1;
    while (count < rest.size() && rest[count].time >= floor) ++count;
    kinds.push_back(KindOf(instance, pool, capability, rest.first(count), rest.subspan(count)));
    rest = rest.subspan(count);
  }
}

}  // namespace

BatchKinds::BatchKinds(const JobsAlone& alone, const Pool& pool, const Capabilities& capabilities,
                       double horizon) {
  const Instance& instance = alone.instance();
  std::map<int, std::pair<int, int>> kinds_of_capability;
  std::map<std::vector<int>, int> class_of_capabilities;
  for (int index = 0; index < std::ssize(pool.machines); ++index) {
    const Machine& machine = instance.machines[pool.stage][pool.machines[index]];
    if (machine.available_time >= horizon) continue;
    const std::vector<int>& own = capabilities.of_machine[index];
    if (machine.downtimes.empty()) {
      const auto [twin, is_new] = class_of_capabilities.try_emplace(own, classes.size());
      if (!is_new) {
        classes[twin->second].machines.push_back(pool.machines[index]);
        continue;
      }
    }
    classes.push_back({.machines = {pool.machines[index]}});
    for (const int capability : own) {
      const auto [entry, is_new] = kinds_of_capability.try_emplace(capability, kinds.size(), 0);
      auto& [begin, end] = entry->second;
      if (is_new) {
        AddKinds(instance, pool, capabilities.all[capability], kinds);
        end = static_cast<int>(kinds.size());
      }
      for (int kind = begin; kind < end; ++kind) classes.back().kinds.push_back(kind);
    }
  }
}

}  // namespace fabsched
