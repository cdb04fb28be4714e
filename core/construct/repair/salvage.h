// The first step of a repair: what is still of use in an earlier schedule.
#pragma once

#include <vector>

#include "core/construct/repair/kept_batch.h"
#include "core/construct/repair/repair_log.h"

namespace fabsched::drafting {

// By stage, then machine, then position. No step is in two. Without rebatching a batch is there at
// each of its stages, and so is every started batch. `schedule` must outlive them.
std::vector<KeptBatch> SalvageSchedule(const Instance& instance, const Schedule& schedule,
                                       RepairLog& log);

}  // namespace fabsched::drafting
