// The multipliers of the Lagrangian bound on delay cost, and what they make each step cost.
#pragma once

#include <algorithm>
#include <vector>

#include "core/bound/instant/jobs_alone.h"
#include "core/bound/lagrangian/curve.h"

namespace fabsched {

// Any values give a bound, as long as no curve falls.
struct Multipliers {
  // A link joins a step to the next of its job.
  static int LinkAfter(const LeastStep& step) { return step.index - step.job; }

  double horizon;
  // By job: the step that pays its delay cost. Any later ones are only its tail, and cost nothing.
  std::vector<int> last_step;
  // In place of the rule that a step runs once: what it pays each time that it does.
  std::vector<double> of_step;
  // In place of the machines of a fluid pool: the rent of one machine, from time 0 on.
  std::vector<Curve> of_pool;
  // In place of the order of two steps: the first pays this at the time that the second is ready,
  // and the second is paid it at its start.
  std::vector<Curve> of_link;
};

// A step's part of its job's delay cost. In any schedule, the parts add up to no more than that.
class StepCost {
 public:
  // All three must outlive it.
  StepCost(const JobsAlone& alone, const Multipliers& prices, const LeastStep& step);

  // The least, if it starts at some time from `earliest` to `latest`.
  double OfStart(double earliest, double latest) const {
    return (has_priced_limits_ ? alone_->LateStartCost(step_->index, earliest) : 0) -
           (before_ != nullptr ? before_->At(latest) : 0);
  }

  // The least, if it ends at `end` or later.
  double OfEnd(double end) const {
    return after_ != nullptr ? after_->At(end + lag_) : alone_->DelayCost(step_->job, end + lag_);
  }

  // Both together, with its least duration.
  double Between(double earliest, double latest) const {
    return OfStart(earliest, latest) + OfEnd(earliest + step_->duration);
  }
  double At(double start) const { return Between(start, start); }

  // It never costs less than the one, and never less than the other after the horizon.
  double Floor() const { return Between(step_->head, horizon_); }
  double Ceiling() const { return At(std::max(horizon_, step_->head)); }

  // A time from which it costs at least `price`, or else the horizon.
  double TooDearFrom(double price) const;

  // For its share of a machine in a fluid pool.
  double Rent(const Curve& rent, double start) const {
    return step_->share * (rent.At(start + step_->duration) - rent.At(start));
  }

  struct Choice {
    double cost;
    double start;
  };

  // The least over all starts, with its rent.
  Choice Cheapest(const Curve& rent) const;

 private:
  const JobsAlone* alone_;
  const LeastStep* step_;
  double horizon_;
  bool has_priced_limits_;
  const Curve* before_ = nullptr;
  const Curve* after_ = nullptr;
  double lag_;  // From its end until the next step is ready, or the job ends.
};

}  // namespace fabsched
