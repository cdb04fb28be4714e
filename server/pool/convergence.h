#pragma once

#include <deque>

#include "absl/time/time.h"
#include "core/result.h"

namespace fabsched::server {

// How the overrun and cost of one search have fallen.
class Convergence {
 public:
  // With `priced_limits` only the cost counts, since the overrun may rise as that falls.
  explicit Convergence(const Progress& first, bool priced_limits = false);

  void Record(const Progress& progress);

  // Whether the latest schedule is better than an earlier one.
  bool Beats(const Progress& earlier) const;

  bool priced_limits() const { return priced_limits_; }
  const Progress& latest() const { return latest_; }
  absl::Duration time_to_first_schedule() const { return first_.elapsed; }

  // When the search first held a schedule within 1% of its latest, in cost and unpriced overrun.
  absl::Duration time_to_near_final() const { return near_latest_.front().elapsed; }

  // The share of the first cost that the search has saved, from 0 to 1. It is 0 if the cost has
  // risen for the sake of less overrun.
  double improvement() const;

 private:
  struct Point {
    absl::Duration elapsed;
    double overrun = 0;  // 0 if it is priced.
    double cost = 0;
  };
  Point PointOf(const Progress& progress) const;

  bool priced_limits_;
  Progress latest_;
  Point first_;
  std::deque<Point> near_latest_;  // The improvements within 1% of the latest; never empty.
};

}  // namespace fabsched::server
