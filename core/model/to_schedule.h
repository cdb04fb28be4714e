#pragma once

#include "core/model/instance.h"
#include "core/model/plan.h"
#include "core/model/schedule.h"
#include "core/model/timing.h"

namespace fabsched {

// In the caller's ids and clock, with the batches in order of their first start, and the reason for
// each start.
Schedule ToSchedule(const Instance& instance, const Plan& plan, const Timing& timing);

inline Schedule ToSchedule(const Instance& instance, const Plan& plan) {
  return ToSchedule(instance, plan, TimePlan(instance, plan));
}

}  // namespace fabsched
