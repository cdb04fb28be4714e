#pragma once

#include "core/check/fault_list.h"
#include "core/model/problem.h"

namespace fabsched {

// Refuses each field that the paper's algorithms cannot honour, once, where it is first used. A
// valid problem with none of them makes a plain Instance.
void FindPaperFaults(const Problem& problem, FaultList& faults);

}  // namespace fabsched
