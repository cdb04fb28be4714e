#pragma once

#include "core/check/fault_list.h"
#include "core/model/problem.h"

namespace fabsched {

// Returns whether the stage has machines and capacities that jobs can be measured against.
bool FindStageFaults(const Problem& problem, int index, FaultList& faults);

}  // namespace fabsched
