#pragma once

#include "core/check/fault_list.h"
#include "core/model/problem.h"

namespace fabsched {

// Refuses a problem in which some schedule could reach a time, a wear factor or a weighted term
// above kMaxTime, and names the number that is most to blame. The problem must have no other fault.
void FindOverflowFaults(const Problem& problem, FaultList& faults);

}  // namespace fabsched
