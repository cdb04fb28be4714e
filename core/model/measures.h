// What a timed plan is worth.
#pragma once

#include <algorithm>
#include <compare>
#include <vector>

#include "core/model/findings.h"
#include "core/model/timing.h"

namespace fabsched {

// Schedules compare by these, in this order. Less is better.
struct Score {
  static Score Of(const Instance& instance, const Measures& measures) {
    return {instance.PricesLimits() ? 0 : measures.overrun, measures.cost, measures.flow_time};
  }
  static Score Worst() { return {kNever, kNever, kNever}; }

  // Whether it is better without the tie-break.
  bool Beats(const Score& other) const {
    return std::pair(overrun, cost) < std::pair(other.overrun, other.cost);
  }

  auto operator<=>(const Score&) const = default;

  double overrun = 0;  // Always 0 if the limits are priced.
  double cost = 0;
  double flow_time = 0;
};

// What it adds to the cost that a job of this weight misses a limit by `amount`, which may be 0.
inline double CostOfMiss(const Objective& weights, double weight, double amount) {
  return amount > 0 ? weight * (weights.weighted_overrun * amount + weights.missed_limits) : 0;
}

// The terms that a job's end adds to the measures.
struct JobTerms {
  static JobTerms Of(const Instance& instance, const Route& route, double end) {
    const double late = instance.Excess(end, route.due_time);
    return {.flow_time = route.weight * (end - std::max(0.0, route.release)),
            .tardiness = route.weight * late,
            .late_jobs = late > 0 ? route.weight : 0,
            .overrun = instance.Excess(end, route.deadline)};
  }

  // Without the price of a missed deadline.
  double Cost(const Objective& weights) const {
    return weights.flow_time * flow_time + weights.tardiness * tardiness +
           weights.late_jobs * late_jobs;
  }

  double flow_time;
  double tardiness;
  double late_jobs;
  double overrun;
};

// The overrun, and a cost that is a sum, are rounded to 11 digits, so that their noise cannot
// outrank what breaks their ties.
Measures Measure(const Instance& instance, const Plan& plan, const Timing& timing);

inline Score ScoreOf(const Instance& instance, const Plan& plan, const Timing& timing) {
  return Score::Of(instance, Measure(instance, plan, timing));
}
inline Score ScoreOf(const Instance& instance, const Plan& plan) {
  return ScoreOf(instance, plan, TimePlan(instance, plan));
}

// On the instance's clock.
double LatestEnd(const Timing& timing);

// The worst first, and at most 1,000; a last entry with no job then sums the rest.
std::vector<Overrun> ListOverruns(const Instance& instance, const Plan& plan, const Timing& timing);

// The share of a cost that is not proved necessary.
inline double Gap(double cost, double lower_bound) {
  return cost > lower_bound ? (cost - lower_bound) / cost : 0;
}

}  // namespace fabsched
