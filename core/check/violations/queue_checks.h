#pragma once

#include <compare>
#include <span>

#include "core/check/violations/batch_flagger.h"
#include "core/model/instance.h"

namespace fabsched {

// One of the caller's batches on a machine.
struct QueuedBatch {
  auto operator<=>(const QueuedBatch&) const = default;

  int position;
  int batch;
  bool clean_first;
};

// Checks the positions and cleanings of one machine's sorted queue. `members` is by batch.
void CheckQueue(const Instance& instance, int stage, int machine,
                std::span<const QueuedBatch> queue, std::span<const JobList> members,
                const BatchFlagger& flagger);

}  // namespace fabsched
