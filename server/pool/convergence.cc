#include "server/pool/convergence.h"

#include <algorithm>
#include <tuple>

namespace fabsched::server {

Convergence::Convergence(const Progress& first, bool priced_limits)
    : priced_limits_(priced_limits), latest_(first), first_(PointOf(first)), near_latest_{first_} {}

Convergence::Point Convergence::PointOf(const Progress& progress) const {
  return {progress.elapsed, priced_limits_ ? 0 : progress.overrun, progress.cost};
}

bool Convergence::Beats(const Progress& earlier) const {
  const auto rank = [&](const Progress& progress) {
    return std::tuple(PointOf(progress).overrun, progress.cost, progress.flow_time);
  };
  return rank(latest_) < rank(earlier);
}

void Convergence::Record(const Progress& progress) {
  constexpr double kNear = 1.01;
  latest_ = progress;
  const Point point = PointOf(progress);
  const Point& best = near_latest_.back();
  if (std::tie(point.overrun, point.cost) >= std::tie(best.overrun, best.cost)) return;
  near_latest_.push_back(point);
  const auto is_near = [&](const Point& earlier) {
    return earlier.overrun <= kNear * point.overrun && earlier.cost <= kNear * point.cost;
  };
  while (near_latest_.size() > 1 && !is_near(near_latest_.front())) near_latest_.pop_front();
}

double Convergence::improvement() const {
  return first_.cost > 0 ? std::max(0.0, 1 - latest_.cost / first_.cost) : 0;
}

}  // namespace fabsched::server
