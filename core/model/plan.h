#pragma once

#include <array>
#include <vector>

#include "core/model/instance.h"

namespace fabsched {

// The batches that one machine runs, in order, as indexes into Plan::batches.
using Sequence = std::vector<int>;

// The decisions of a schedule, by index. Its times follow from them: see timing.h.
struct Plan {
  // The instance's started batches, on no machine yet, and an empty sequence for every machine.
  static Plan Blank(const Instance& instance) {
    Plan plan{.batches = instance.started_batches};
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      plan.sequences[stage].resize(instance.machine_count(stage));
    }
    return plan;
  }

  bool operator==(const Plan&) const = default;

  // None is empty. The started batches come first, in the instance's order, and are in no
  // stage-1 sequence.
  std::vector<JobList> batches;
  std::array<std::vector<Sequence>, kMaxStages> sequences;  // By stage, then machine.
};

}  // namespace fabsched
