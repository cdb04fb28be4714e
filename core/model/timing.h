// The timing rules of the model: every operation starts as early as the queue-time limits allow.
#pragma once

#include <span>
#include <vector>

#include "core/model/batch_rules.h"
#include "core/model/instance.h"
#include "core/model/plan.h"
#include "core/model/schedule.h"

namespace fabsched {

struct TimedOperation {
  double end() const { return start + duration; }

  int batch;
  int stage;
  int machine;
  int position;
  Preparation preparation;
  double duration;
  double start;
};

// By stage, then machine, then position: every operation comes after those that it waits for.
using Timing = std::vector<TimedOperation>;

// Each operation as early as its machine and its jobs allow, whatever that does to queue timers.
// The plan need not be whole: a job is ready when the last of its steps that the plan has is over.
Timing EarliestTiming(const Instance& instance, const Plan& plan);

// The timing of a whole plan: the earliest with no overrun, if there is one. Otherwise it is the
// best of the earliest timing and those of holding.h.
Timing TimePlan(const Instance& instance, const Plan& plan);

// In the caller's ids and clock, with the batches in order of their first start.
Schedule ToSchedule(const Instance& instance, const Plan& plan, const Timing& timing);
inline Schedule ToSchedule(const Instance& instance, const Plan& plan) {
  return ToSchedule(instance, plan, TimePlan(instance, plan));
}

// For each batch, when it starts `stage` at the earliest; 0 for one that is not there.
std::vector<double> StartTimes(const Instance& instance, const Plan& plan, int stage);

// Of the earliest timing, on the instance's clock.
double Makespan(const Instance& instance, const Plan& plan);

// The rest is for plain problems.

inline double Duration(const Profile& batch, int stage, int position) {
  return batch.time[stage] * Wear(position, batch.rate);
}

Profile ProfileOf(const Instance& instance, std::span<const int> jobs);

// The profile of each batch of the plan.
std::vector<Profile> ProfilesOf(const Instance& instance, const Plan& plan);

// For each batch, when it is ready for `stage`. Later stages' sequences may still be empty.
std::vector<double> ReadyTimes(const Instance& instance, const Plan& plan, int stage);

}  // namespace fabsched
