// The limits that a job misses in any timing, and what they add to a score.
#pragma once

#include "core/model/measures.h"

namespace fabsched {

// A miss is a cost if the limits are priced, and otherwise an overrun.
inline void AddMiss(const Instance& instance, int job, double amount, Score& score) {
  if (instance.PricesLimits()) {
    score.cost += CostOfMiss(instance.objective, instance.routes[job].weight, amount);
  } else {
    score.overrun += amount;
  }
}

// For a step that starts no sooner than `start`. An earlier step can be held back, so a limit
// between two steps counts only as far as the route cannot be run within it.
inline void AddSureMisses(const Instance& instance, int step, double start, Score& score) {
  for (const Limit& limit : instance.limits.To(step)) {
    const double expiry =
        limit.from == kNoStep ? limit.wait : start - (limit.hold_wait - limit.wait);
    AddMiss(instance, instance.steps[step].job, instance.Excess(start, expiry), score);
  }
}

// For a job that ends no sooner than `end`: its own terms of the cost, and its deadline.
inline void AddEndOfJob(const Instance& instance, int job, double end, Score& score) {
  const JobTerms terms = JobTerms::Of(instance, instance.routes[job], end);
  score.cost += terms.Cost(instance.objective);
  AddMiss(instance, job, terms.overrun, score);
}

}  // namespace fabsched
