// The last step of a repair: placing every step that has no place.
#pragma once

#include <vector>

#include "core/construct/repair/kept_batch.h"
#include "core/construct/repair/repair_log.h"
#include "core/special/line_plan.h"

namespace fabsched::drafting {

// A whole plan, in which the batches that have machines keep them and their order. They must be in
// the order of SalvageSchedule. If those contradict no queue-time limit, the plan contradicts none:
// a job whose missing step fits nowhere between its others is planned afresh.
LinePlan CompletePlan(const Instance& instance, std::vector<KeptBatch> batches, RepairLog& log);

}  // namespace fabsched::drafting
