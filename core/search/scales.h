#pragma once

#include "core/solution/solution.h"

namespace fabsched {

// What a typical move is worth, so that no setting of the anneal depends on a unit. No single job
// or machine can set any of them.
struct Scales {
  // `solution` is any fair schedule.
  static Scales Of(const Solution& solution);

  double time = 1;       // A job's longest step.
  double flow_time = 1;  // Of a job that waits so long.
  // Of the cost's terms, the one that a move changes most and the one that it changes least.
  double coarsest = 0;
  double finest = kNever;
  double jobs_per_machine = 1;  // Of those at which jobs end.
  // Among few jobs every change is a large one, and the hills are this many times as high.
  double coarseness = 1;
};

}  // namespace fabsched
