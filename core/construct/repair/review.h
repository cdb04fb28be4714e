#pragma once

#include <span>

#include "core/construct/repair/kept_batch.h"
#include "core/construct/repair/repair_log.h"

namespace fabsched {

// Notes where batches that keep their machines and order cannot keep their positions, cleanings or
// times. They must be by stage, machine and position.
void ReviewSequences(const Instance& instance, std::span<const KeptBatch> batches, RepairLog& log);

}  // namespace fabsched
