#pragma once

#include "core/check/fault_list.h"
#include "core/model/problem.h"
#include "core/options.h"

namespace fabsched {

void FindOptionFaults(const Problem& problem, const SolveOptions& options, FaultList& faults);

}  // namespace fabsched
