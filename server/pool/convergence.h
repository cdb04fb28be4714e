#pragma once

#include <deque>

#include "absl/time/time.h"
#include "core/result.h"

namespace fabsched::server {

// How the makespan of one search has fallen. Makespans count from the problem's origin, so that a
// shift of the caller's clock changes nothing.
class Convergence {
 public:
  explicit Convergence(const Progress& first);

  void Record(const Progress& progress);

  const Progress& latest() const { return latest_; }
  absl::Duration time_to_first_schedule() const { return first_.elapsed; }

  // When the search first held a schedule within 1% of its latest.
  absl::Duration time_to_near_final() const { return near_latest_.front().elapsed; }

  // The share of the first makespan that the search has saved, from 0 to 1.
  double improvement() const;

 private:
  struct Point {
    absl::Duration elapsed;
    double span = 0;
  };
  static Point PointOf(const Progress& progress);

  Progress latest_;
  Point first_;
  std::deque<Point> near_latest_;  // The improvements within 1% of the latest; never empty.
};

}  // namespace fabsched::server
