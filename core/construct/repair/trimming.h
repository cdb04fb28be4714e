#pragma once

#include <span>

#include "core/construct/repair/kept_batch.h"
#include "core/construct/repair/repair_log.h"

namespace fabsched {

// Fills `stages`, which are one batch at each stage where it keeps its members, with what may still
// run together on its machines. `steps` are those of the first. At least one stays: the batch loses
// a machine that may run none of them.
void KeepWhatFits(const Instance& instance, StepList steps, std::span<KeptBatch> stages,
                  RepairLog& log);

}  // namespace fabsched
