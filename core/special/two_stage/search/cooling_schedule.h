// How each child is annealed.
#pragma once

#include <cstdint>
#include <vector>

#include "core/model/instance.h"
#include "core/special/generations/anneal.h"
#include "core/special/generations/local_search.h"

namespace fabsched {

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

CoolingSchedule CoolingScheduleFor(const Instance& instance, const Brief& brief);

}  // namespace fabsched
