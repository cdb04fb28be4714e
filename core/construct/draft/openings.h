// Where in a draft a batch could go, judged without trying it.
#pragma once

#include <algorithm>
#include <span>

#include "absl/container/inlined_vector.h"
#include "core/construct/draft/draft.h"

namespace fabsched::drafting {

using MachineList = absl::InlinedVector<int, 16>;

// Of those of `machines` that hold the load, about the `count` that are free first.
MachineList FirstFreeMachines(const Draft& draft, int stage, const MachineSet& machines,
                              const BatchLoad& load, int count);

// How a new batch would run in an opening.
struct Forecast {
  Opening opening;  // With its start, and whether a cleaning pays.
  Preparation preparation;
  double end;
};
Forecast ForecastAt(const Draft& draft, Opening opening, const BatchLoad& load, double ready);

// How the batch `next` would be prepared after that.
Preparation PreparationAfter(const Instance& instance, const Forecast& forecast,
                             const BatchLoad& load, const Booking& next);

// When a batch should run.
struct Window {
  double ReadyFor(const Machine& machine, const BatchLoad& load) const {
    return std::max(ready, earliest_end - Duration(machine, load, 1));
  }

  double ready = 0;
  double earliest_end = -kNever;  // Any sooner, and its jobs would wait too long afterwards.
  double needed = -kNever;        // An end before this gains nothing.
};

enum class Reach {
  kEnds,  // Of the sequences. There a batch can contradict no limit of another's jobs.
  kGaps,  // Also idle time between batches, and with rebatching the free room in them.
};

// The opening that ends the batch first, and spends least of a machine's time on it. Some machine
// must be able to run it.
Opening BestOpening(const Draft& draft, int stage, std::span<const int> jobs, const Window& window,
                    Reach reach);

}  // namespace fabsched::drafting
