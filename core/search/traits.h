// A schedule as the population's operators see it: step by step, with no rule and no cost.
#pragma once

#include <vector>

#include "core/model/limit_table.h"
#include "core/model/plan.h"
#include "core/model/random.h"

namespace fabsched {

// Where one schedule runs a step. A batch goes by the name of its lowest step.
struct Trait {
  int batch = kNoStep;
  int mate = kNoStep;    // The next round its batch: itself, if it is alone.
  int before = kNoStep;  // The batch before it on the machine.
  int machine = 0;       // Among those of its stage.
  float start = 0;
  bool asks_cleaning = false;
};

using Traits = std::vector<Trait>;  // By step.

struct TraitedBatch {
  StepList steps;
  Trait trait;
};

// A part of a schedule's steps in the order of their starts, which may run on round from the last
// to the first.
struct Window {
  double begin = 0;
  double width = 1;
};

// A distribution of each step's traits.
class TraitModel {
 public:
  virtual ~TraitModel() = default;

  virtual const Trait& Draw(int step, Random& random) const = 0;
};

}  // namespace fabsched
