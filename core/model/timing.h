// The timing rules of the model: every operation of a plan starts as early as it can.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "core/model/instance.h"
#include "core/model/plan.h"
#include "core/model/schedule.h"

namespace fabsched {

// The factor by which a batch slows down at a position, counted from 1.
inline double Wear(int position, double rate) { return std::pow(position, rate); }

inline double Duration(const Profile& batch, int stage, int position) {
  return batch.time[stage] * Wear(position, batch.rate);
}

Profile ProfileOf(const Instance& instance, std::span<const int> jobs);

// The profile of each batch of the plan.
std::vector<Profile> ProfilesOf(const Instance& instance, const Plan& plan);

// For each batch, when it is ready for `stage`. Later stages' sequences may still be empty.
std::vector<double> ReadyTimes(const Instance& instance, const Plan& plan, int stage);

// For each batch, when it starts `stage`; 0 for a started batch at the first.
std::vector<double> StartTimes(const Instance& instance, const Plan& plan, int stage);

// On the instance's clock.
double Makespan(const Instance& instance, const Plan& plan);

// In the caller's ids and clock, with the batches in order of their first start.
Schedule ToSchedule(const Instance& instance, const Plan& plan);

// The share of the makespan that is not proved necessary. Both are on the instance's clock.
inline double Gap(double makespan, double lower_bound) {
  return makespan > lower_bound ? (makespan - lower_bound) / makespan : 0;
}

}  // namespace fabsched
