// How a member is annealed.
#pragma once

#include "core/special/anneal.h"
#include "core/special/fast_path.h"
#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

struct RoughPhase {
  double share = 0;  // Of the cooling.
  Temperatures temperatures = {};
};

// The anneals in their order. Temperatures are in units of what one batch adds to the makespan.
struct CoolingSchedule {
  RoughPhase fluid;
  RoughPhase steered;
  Temperatures exact = {};
};

CoolingSchedule CoolingScheduleFor(const PlainInstance& instance, const LinePlan& start,
                                   Treatment treatment);

}  // namespace fabsched::special::two_stage
