#pragma once

#include "core/model/fault_list.h"
#include "core/model/problem.h"

namespace fabsched {

// Refuses a problem in which some schedule could reach a time or a wear factor above kMaxTime.
// The problem must have no other fault.
void FindOverflowFaults(const Problem& problem, FaultList& faults);

}  // namespace fabsched
