#pragma once

#include <deque>

#include "absl/time/time.h"
#include "core/result.h"

namespace fabsched::server {

// How the overrun and cost of one search have fallen.
class Convergence {
 public:
  explicit Convergence(const Progress& first);

  void Record(const Progress& progress);

  const Progress& latest() const { return latest_; }
  absl::Duration time_to_first_schedule() const { return first_.elapsed; }

  // When the search first held a schedule within 1% of its latest, in both overrun and cost.
  absl::Duration time_to_near_final() const { return near_latest_.front().elapsed; }

  // The share of the first cost that the search has saved, from 0 to 1. It is 0 if the cost has
  // risen for the sake of less overrun.
  double improvement() const;

 private:
  struct Point {
    absl::Duration elapsed;
    double overrun = 0;
    double cost = 0;
  };
  static Point PointOf(const Progress& progress);

  Progress latest_;
  Point first_;
  std::deque<Point> near_latest_;  // The improvements within 1% of the latest; never empty.
};

}  // namespace fabsched::server
