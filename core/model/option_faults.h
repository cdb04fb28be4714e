#pragma once

#include "core/model/fault_list.h"
#include "core/options.h"

namespace fabsched {

void FindOptionFaults(const SolveOptions& options, FaultList& faults);

}  // namespace fabsched
