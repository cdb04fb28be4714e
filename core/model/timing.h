// The timing rules of the model: every batch starts as early as the queue-time limits allow.
#pragma once

#include <vector>

#include "core/model/batch_rules.h"
#include "core/model/instance.h"
#include "core/model/plan.h"
#include "core/model/precedence.h"

namespace fabsched {

struct BatchTiming {
  double end() const { return start + duration; }

  Preparation preparation;
  double duration;
  double start;
};

// Beside the batches of a plan.
using Timing = std::vector<BatchTiming>;

struct TimedPlan {
  Plan plan;
  Timing timing;
};

// The plans of this file are whole, and have no batches that wait on each other in a circle.

// Each batch as early as its machine and its jobs allow, whatever that does to queue timers.
Timing EarliestTiming(const Instance& instance, const Plan& plan);

// The earliest timing with no overrun, if there is one and the limits are not priced. Otherwise the
// best of the earliest timing and those of holding.h.
Timing TimePlan(const Instance& instance, const Plan& plan);

inline double ReadyTime(const Instance& instance, const Precedence& precedence,
                        const Timing& timing, int step) {
  const StepData& data = instance.steps[step];
  return data.delay + (data.is_first ? instance.routes[data.job].release
                                     : timing[precedence.BatchOf(step - 1)].end());
}

// When the batch's machine is free and prepared for it.
inline double PreparedTime(const Instance& instance, const Plan& plan, const Precedence& precedence,
                           const Timing& timing, int batch) {
  return timing[batch].preparation.time +
         (precedence.HasPreviousOnMachine(batch)
              ? timing[batch - 1].end()
              : instance.machines[plan[batch].stage][plan[batch].machine].available_time);
}

// The first start from `start` on at which the batch misses every downtime of its machine.
inline double ClearOfDowntimes(const Instance& instance, const PlannedBatch& batch,
                               const BatchTiming& timing, double start) {
  return ClearOfDowntimes(instance, instance.machines[batch.stage][batch.machine], start,
                          timing.preparation.time, timing.duration);
}

}  // namespace fabsched
