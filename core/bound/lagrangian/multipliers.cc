#include "core/bound/lagrangian/multipliers.h"

#include <algorithm>

namespace fabsched {

StepCost::StepCost(const JobsAlone& alone, const Multipliers& prices, const LeastStep& step)
    : alone_(&alone),
      step_(&step),
      horizon_(prices.horizon),
      has_priced_limits_(alone.HasPricedStart(step.index)),
      lag_(step.tail) {
  const int link = Multipliers::LinkAfter(step);
  if (!alone.instance().steps[step.index].is_first) before_ = &prices.of_link[link - 1];
  if (step.index < prices.last_step[step.job]) {
    after_ = &prices.of_link[link];
    lag_ = alone.instance().steps[step.index + 1].delay;
  }
}

// The cost is straight between the starts that are tried, and jumps only upwards, just after one.
StepCost::Choice StepCost::Cheapest(const Curve& rent) const {
  Choice best = {At(step_->head) + Rent(rent, step_->head), step_->head};
  if (before_ == nullptr && rent.is_flat()) return best;
  const auto consider = [&](double start) {
    if (start <= step_->head || start == kNever) return;
    if (const double cost = At(start) + Rent(rent, start); cost < best.cost) best = {cost, start};
  };
  for (int knot = rent.PieceAt(step_->head); knot <= Curve::kPieces; ++knot) {
    const double time = rent.TimeOf(knot);
    consider(time);
    consider(time - step_->duration);
    if (after_ != nullptr) consider(time - step_->duration - lag_);
  }
  const Instance& instance = alone_->instance();
  if (after_ == nullptr) {
    const Route& route = instance.routes[step_->job];
    for (const double end : {alone_->end(step_->job), route.due_time, route.deadline}) {
      consider(end - step_->duration - lag_);
    }
  }
  if (has_priced_limits_) {
    for (const Limit& limit : instance.limits.To(step_->index)) consider(limit.wait);
  }
  return best;
}

// Goes back from the horizon, in leaps that shrink when it cannot rule one out.
double StepCost::TooDearFrom(double price) const {
  const double piece = horizon_ / Curve::kPieces;
  double from = horizon_;
  for (double leap = horizon_ / 4; leap >= piece / 2 && from > step_->head;) {
    const double start = std::max(from - leap, step_->head);
    if (Between(start, from) >= price) {
      from = start;
    } else {
      leap /= 2;
    }
  }
  return from;
}

}  // namespace fabsched
