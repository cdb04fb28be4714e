// How each child is annealed.
#pragma once

#include <cstdint>
#include <vector>

#include "core/special/generations/anneal.h"
#include "core/special/generations/local_search.h"
#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

struct RoughPhase {
  enum Kind { kFluid, kSteered };

  Kind kind;
  double share;  // Of the child's time.
  Cooling cooling;
};

// A child's anneals: any rough ones, and then the exact one.
struct CoolingSchedule {
  std::vector<RoughPhase> rough;
  Cooling exact = {};
};

CoolingSchedule CoolingScheduleFor(const PlainInstance& instance, const Brief& brief);

}  // namespace fabsched::special::two_stage
