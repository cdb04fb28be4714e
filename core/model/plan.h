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

  // Whether the batch's machine is to be cleaned before it. Timing adds the cleanings that are due.
  bool IsCleaned(int stage, int batch) const {
    return batch < std::ssize(cleaned[stage]) && cleaned[stage][batch];
  }
  void Clean(int stage, int batch) {
    if (batch >= std::ssize(cleaned[stage])) cleaned[stage].resize(batch + 1);
    cleaned[stage][batch] = true;
  }

  bool operator==(const Plan&) const = default;

  // None is empty. With rebatching, each is in a sequence of one stage. Otherwise each is in one of
  // every stage, but for the started batches: they come first, in the instance's order, and are in
  // no stage-1 sequence.
  std::vector<JobList> batches;
  std::array<std::vector<Sequence>, kMaxStages> sequences;  // By stage, then machine.
  std::array<std::vector<bool>, kMaxStages> cleaned;        // By stage, then batch; may end early.
};

}  // namespace fabsched
