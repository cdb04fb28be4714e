#pragma once

#include "core/model/instance.h"

namespace fabsched::general {

// What a typical move is worth, so that no setting of the anneal depends on a unit.
struct Scales {
  static Scales Of(const Instance& instance);

  double time = 1;       // The mean of the jobs' longest steps.
  double flow_time = 1;  // Of a job that waits so long.
  // Of the cost's terms, the one that a move changes most and the one that it changes least.
  double coarsest = 0;
  double finest = kNever;
};

}  // namespace fabsched::general
