// How a new batch would run on a machine, judged without trying it.
#pragma once

#include <algorithm>
#include <optional>

#include "core/solution/solution.h"

namespace fabsched {

// The state in which a batch, or a head, leaves its machine.
inline MachineState StateAfter(const Solution& solution, BatchId id) {
  return {solution.times(id).end, solution.run(id).wear, solution.summary(id).load.family};
}

inline MachineState StateAtEnd(const Solution& solution, int stage, int machine) {
  return StateAfter(solution, solution.links(solution.Head(stage, machine)).previous);
}

struct Forecast {
  // The machine is cleaned if that pays, unless the caller says whether.
  static Forecast Of(const Instance& instance, int stage, int machine, const MachineState& state,
                     const BatchLoad& load, double ready,
                     std::optional<bool> asks_cleaning = std::nullopt);

  // Ending a batch sooner is worth twice as much as sparing the machine.
  double Price(double needed = -kNever) const {
    return std::max(end, needed) + (preparation.time + end - start) / 2;
  }

  Preparation preparation = {};
  bool asks_cleaning = false;
  double start = -kNever;
  double end = -kNever;
};

}  // namespace fabsched
