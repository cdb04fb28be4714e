// The best that each job could do with the floor to itself. The other bounds build on it.
#pragma once

#include <algorithm>
#include <vector>

#include "core/bound/bounds.h"
#include "core/bound/instant/least_step.h"
#include "core/bound/instant/stage_alone.h"
#include "core/bound/instant/sure_misses.h"
#include "core/model/instance.h"

namespace fabsched {

// Immutable once built. The instance must outlive it.
class JobsAlone {
 public:
  explicit JobsAlone(const Instance& instance);

  const Instance& instance() const { return instance_; }
  const StageAlone& stage(int index) const { return stages_[index]; }
  const std::vector<LeastStep>& steps() const { return steps_; }
  double end(int job) const { return ends_[job]; }

  // What a job that ends at `end` or later costs beyond its cost alone.
  double DelayCost(int job, double end) const {
    if (end <= ends_[job]) return 0;
    Score score;
    AddEndOfJob(instance_, job, end, score);
    return score.cost - end_costs_[job];
  }

  // Whether the step has a priced limit against the clock.
  bool HasPricedStart(int step) const {
    return instance_.PricesLimits() &&
           std::ranges::count(instance_.limits.To(step), kNoStep, &Limit::from) > 0;
  }

  // The price of the step's limits against the clock, beyond what it is at its head.
  double LateStartCost(int step, double start) const;

  // The jobs' overrun, their own terms of the cost, and their latest end. Not yet rounded.
  const Bounds& totals() const { return totals_; }

 private:
  void Follow(int job);
  void SetShares();
  void CountVisits();

  const Instance& instance_;
  std::vector<StageAlone> stages_;
  std::vector<LeastStep> steps_;
  std::vector<double> ends_;
  std::vector<double> end_costs_;
  Bounds totals_;
};

}  // namespace fabsched
