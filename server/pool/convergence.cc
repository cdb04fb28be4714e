#include "server/pool/convergence.h"

#include <algorithm>

namespace fabsched::server {

Convergence::Convergence(const Progress& first)
    : latest_(first), first_(PointOf(first)), near_latest_{first_} {}

Convergence::Point Convergence::PointOf(const Progress& progress) {
  return {progress.elapsed, std::max(0.0, progress.makespan - progress.origin)};
}

void Convergence::Record(const Progress& progress) {
  constexpr double kNear = 1.01;
  latest_ = progress;
  const Point point = PointOf(progress);
  if (point.span >= near_latest_.back().span) return;
  near_latest_.push_back(point);
  while (near_latest_.front().span > kNear * point.span) near_latest_.pop_front();
}

double Convergence::improvement() const {
  return first_.span > 0 ? 1 - near_latest_.back().span / first_.span : 0;
}

}  // namespace fabsched::server
