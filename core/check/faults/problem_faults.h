#pragma once

#include "core/check/fault_list.h"
#include "core/model/problem.h"

namespace fabsched {

void FindProblemFaults(const Problem& problem, FaultList& faults);

}  // namespace fabsched
