#include "core/bound/lagrangian/batch_kinds.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "core/model/batch_rules.h"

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
  BatchKind kind = {
      .family = capability.family, .capacity = capability.capacity, .duration = kNever};
  double rate = kNever;
  int least_size = std::numeric_limits<int>::max();
  for (const Capability::Run& run : longest) {
    kind.duration = std::min(kind.duration, run.duration);
    rate = std::min(rate, data_of(run).rate);
    least_size = std::min(least_size, data_of(run).size);
  }
  for (int level = 0; level < kMostWearLevels; ++level) {
    kind.wear_time[level] = least_time * capability.time_factor *
                            (Wear(capability.wear + level, rate) - Wear(capability.wear, rate));
  }
  const auto add = [&](const Capability::Run& run) {
    kind.members.push_back({run.step, data_of(run).size, pool.steps[run.step].head,
                            std::max(run.duration, kind.duration)});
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
  constexpr int kMostKinds = 10;
  constexpr double kLeastRatio = 1.03;  // Finer kinds cost more than they prove.
  const double greatest = capability.runs[0].time;
  double least = greatest;
  for (const Capability::Run& run : capability.runs) {
    if (run.time > 0) least = run.time;
  }
  const double ratio = std::max(kLeastRatio, std::pow(greatest / least, 1.0 / (kMostKinds - 2)));
  for (Runs rest = capability.runs; !rest.empty();) {
    const double floor = rest[0].time / ratio;
    size_t count = 1;
    while (count < rest.size() && rest[count].time >= floor) ++count;
    kinds.push_back(KindOf(instance, pool, capability, rest.first(count), rest.subspan(count)));
    rest = rest.subspan(count);
  }
}

}  // namespace

void BatchKinds::AddMachine(int machine) {
  const Instance& instance = alone_.instance();
  const std::vector<int> own = capabilities_.AddMachine(machine);
  while (first_kind_.size() <= capabilities_.all().size()) {
    AddKinds(instance, pool_, capabilities_.all()[first_kind_.size() - 1], kinds_);
    for (size_t kind = first_kind_.back(); kind < kinds_.size(); ++kind) {
      member_count_ += std::ssize(kinds_[kind].members);
      for (const BatchKind::Member& member : kinds_[kind].members) {
        shortest_[member.step] = std::min(shortest_[member.step], kinds_[kind].duration);
      }
    }
    first_kind_.push_back(static_cast<int>(kinds_.size()));
  }
  if (instance.machines[pool_.stage][machine].downtimes.empty()) {
    const auto [twin, is_new] = class_of_capabilities_.try_emplace(own, classes_.size());
    if (!is_new) {
      classes_[twin->second].machines.push_back(machine);
      return;
    }
  }
  classes_.push_back({.machines = {machine}});
  for (const int capability : own) {
    for (int kind = first_kind_[capability]; kind < first_kind_[capability + 1]; ++kind) {
      classes_.back().kinds.push_back(kind);
    }
  }
}

}  // namespace fabsched
