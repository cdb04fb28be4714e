#pragma once

#include <span>

#include "core/construct/repair/kept_batch.h"
#include "core/construct/repair/repair_log.h"

namespace fabsched::drafting {

// Notes where batches that keep their machines and order cannot keep their positions, cleanings or
// times. They must be in the order of SalvageSchedule.
void ReviewSequences(const Instance& instance, std::span<const KeptBatch> batches, RepairLog& log);

}  // namespace fabsched::drafting
