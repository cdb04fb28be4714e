// Who may share a batch and a machine, and how a machine runs one batch after another.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <ranges>
#include <span>

#include "core/model/instance.h"

namespace fabsched {

// What the steps of a batch come to on one machine.
struct BatchLoad {
  void Include(const StepData& step, int machine) {
    is_mixed |= size > 0 && step.family != family;
    is_allowed &= step.machines.Has(machine);
    family = step.family;
    size += step.size;
    time = std::max(time, step.TimeOn(machine));
    max_time = std::min(max_time, step.max_time);
    rate = std::max(rate, step.rate);
    short_from = std::min(short_from, step.short_from);
  }

  int family = kNoFamily;
  bool is_mixed = false;
  bool is_allowed = true;  // Each of its steps may run on the machine.
  int64_t size = 0;
  double time = 0;  // The normal time: that of the longest step.
  double max_time = kNever;
  double rate = 0;
  double short_from = kNever;
};

template <std::ranges::range Steps>
BatchLoad LoadOf(const Instance& instance, const Steps& steps, int machine) {
  BatchLoad load;
  for (const int step : steps) load.Include(instance.steps[step], machine);
  return load;
}

inline BatchLoad LoadOf(const Instance& instance, const PlannedBatch& batch) {
  return LoadOf(instance, batch.steps, batch.machine);
}

inline int CapacityFor(const Instance& instance, int stage, int machine, int family) {
  return std::min(instance.machines[stage][machine].capacity,
                  instance.stages[stage].family_capacity[family]);
}

inline bool MayRun(const Instance& instance, int stage, int machine, const BatchLoad& load) {
  return !load.is_mixed && load.is_allowed && load.time <= load.max_time &&
         load.size <= CapacityFor(instance, stage, machine, load.family);
}

// A batch that is short waits for this time; any other need not wait.
inline double StartAllowedBySize(const StageData& stage, const BatchLoad& load) {
  return load.size < stage.family_min_size[load.family] ? load.short_from : -kNever;
}

// The factor by which a machine's r-th batch since its last cleaning slows down.
inline double Wear(int r, double rate) { return rate == 0 ? 1 : std::pow(r, rate); }

// What a machine's next batch depends on.
struct MachineState {
  static MachineState Initial(const Instance& instance, int stage, int machine) {
    const Machine& data = instance.machines[stage][machine];
    return {data.available_time, data.completed_batches,
            instance.stages[stage].last_family[machine]};
  }

  bool operator==(const MachineState&) const = default;

  double free;
  int wear;  // Its batches since the last cleaning.
  int family;
};

// What comes straight before a batch: any cleaning, and then the set-up.
struct Preparation {
  bool cleans;
  int wear;  // The r of the batch.
  Changeover setup;
  double time;
};

// A machine is cleaned if that is asked for and possible, and also when it is due.
inline Preparation Prepare(const StageData& stage, const MachineState& machine, int family,
                           bool asks_cleaning) {
  const Changeover setup = stage.setups.Between(machine.family, family);
  if (stage.cleaning) {
    const int most = stage.cleaning->max_batches;
    if (asks_cleaning || (most > 0 && machine.wear >= most)) {
      return {true, 1, setup, stage.cleaning->time + setup.time};
    }
  }
  return {false, machine.wear + 1, setup, setup.time};
}

inline double Duration(const Machine& machine, const BatchLoad& load, int wear) {
  return load.time * machine.time_factor * Wear(wear, load.rate);
}

// The first start from `start` on at which a batch and its preparation miss every downtime.
inline double ClearOfDowntimes(const Instance& instance, const Machine& machine, double start,
                               double preparation, double duration) {
  if (machine.downtimes.empty()) return start;
  auto next = std::ranges::partition_point(machine.downtimes, [&](const Downtime& downtime) {
    return instance.Excess(downtime.end_time + preparation, start) == 0;
  });
  for (; next != machine.downtimes.end(); ++next) {
    if (instance.Excess(start + duration, next->start_time) == 0) break;
    start = next->end_time + preparation;
  }
  return start;
}

}  // namespace fabsched
