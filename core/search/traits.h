// A schedule as the population's operators see it: step by step, with no rule and no cost.
#pragma once

#include <vector>

#include "core/model/limit_table.h"
#include "core/model/plan.h"
#include "core/model/random.h"

namespace fabsched {

// Where one schedule runs a step.
struct Trait {
  int mate = kNoStep;    // Another step of its batch; itself, if it is alone.
  int before = kNoStep;  // A step of the batch before it on the machine.
  int machine = 0;       // Among those of its stage.
  float start = 0;
};

using Traits = std::vector<Trait>;  // By step.

// A distribution of each step's traits.
class TraitModel {
 public:
  virtual ~TraitModel() = default;

  virtual const Trait& Draw(int step, Random& random) const = 0;
};

// What one move has changed: the batches that it has made or moved, in the order of their starts.
struct Change {
  struct Batch {
    StepList steps;
    Trait trait;
    bool asks_cleaning = false;
  };

  absl::InlinedVector<Batch, 3> batches;
  double rise = 0;  // Of the energy.
};

// A part of a schedule's steps in the order of their starts. It may run on round from the last to
// the first.
struct Window {
  double begin = 0;
  double width = 1;
};

}  // namespace fabsched
