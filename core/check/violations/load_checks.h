#pragma once

#include <span>

#include "core/check/violations/batch_flagger.h"
#include "core/check/violations/queued_batch.h"
#include "core/model/instance.h"

namespace fabsched {

// Flags each way in which MayRun would refuse one batch, at the first of its visits where it would.
void CheckLoad(const Instance& instance, std::span<const QueuedBatch> visits,
               const BatchFlagger& flagger);

}  // namespace fabsched
