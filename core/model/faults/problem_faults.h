#pragma once

#include "core/model/fault_list.h"
#include "core/model/problem.h"

namespace fabsched {

void FindProblemFaults(const Problem& problem, FaultList& faults);

}  // namespace fabsched
