#pragma once

#include <optional>
#include <span>

#include "core/check/violations/batch_flagger.h"
#include "core/model/instance.h"

namespace fabsched {

// A stage that a batch has to visit, and its machine there, if it has a known one.
struct BatchVisit {
  int stage;
  std::optional<int> machine;
};

// Flags each way in which MayRun would refuse the jobs, at the first visit where it would.
void CheckLoad(const Instance& instance, int batch, std::span<const int> jobs,
               std::span<const BatchVisit> visits, const BatchFlagger& flagger);

}  // namespace fabsched
