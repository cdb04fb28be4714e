#include "core/construct/repair/trimming.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/construct/growing_batch.h"

namespace fabsched {
namespace {

int LargestFamily(const Instance& instance, const StepList& steps) {
  if (steps.size() == 1) return BatchingFamily(instance, instance.steps[steps.front()]);
  absl::flat_hash_map<int, int64_t> loads;
  int largest = kNoFamily;
  int64_t largest_load = 0;
  for (const int step : steps) {
    const int family = BatchingFamily(instance, instance.steps[step]);
    if (const int64_t load = loads[family] += instance.steps[step].size; load > largest_load) {
      largest = family;
      largest_load = load;
    }
  }
  return largest;
}

RepairKind WhyRefused(const GrowingBatch& batch, const StepData& step) {
  const std::optional<int> machine =
      batch.machines().Find([&](int each) { return step.machines.Has(each); });
  if (!machine) return RepairKind::kUnqualified;
  BatchLoad load = batch.load();
  load.Include(step, *machine);
  return load.time > load.max_time ? RepairKind::kOverMaxTime : RepairKind::kOverCapacity;
}

}  // namespace

void KeepWhatFits(const Instance& instance, StepList steps, std::span<KeptBatch> stages,
                  RepairLog& log) {
  const int count = static_cast<int>(stages.size());
  const int family = LargestFamily(instance, steps);
  const auto is_kin = [&](int step) {
    return BatchingFamily(instance, instance.steps[step]) == family;
  };
  const auto may_stay = [&](int step, int later) {
    return stages[later].has_machine() &&
           instance.steps[step + later].machines.Has(stages[later].machine);
  };
  // The longest jobs stay, because short ones add least to whichever batch takes them in.
  std::ranges::sort(steps, {}, [&](int step) {
    int machines_kept = 0;
    double time = 0;
    for (int later = 0; later < count; ++later) {
      machines_kept += may_stay(step, later) ? 1 : 0;
      time += instance.steps[step + later].time;
    }
    return std::tuple(!is_kin(step), -machines_kept, -time, step);
  });

  absl::InlinedVector<GrowingBatch, kMaxKeptStages> batches;
  for (int later = 0; later < count; ++later) {
    batches.emplace_back(instance, steps.front() + later);
    if (may_stay(steps.front(), later)) {
      batches.back().RestrictTo(stages[later].machine);
    } else {
      stages[later].machine = kNoMachine;
    }
  }
  for (const int step : std::span(steps).subspan(1)) {
    int later = 0;
    while (later < count && batches[later].Admits(step + later)) ++later;
    if (!is_kin(step)) {
      log.NoteJob(RepairKind::kOtherFamily, instance.steps[step].job);
    } else if (later < count) {
      log.NoteJob(WhyRefused(batches[later], instance.steps[step + later]),
                  instance.steps[step].job);
    } else {
      for (later = 0; later < count; ++later) batches[later].Add(step + later);
    }
  }
  for (int later = 0; later < count; ++later) {
    stages[later].steps = batches[later].steps();
    std::ranges::sort(stages[later].steps);
  }
}

}  // namespace fabsched
