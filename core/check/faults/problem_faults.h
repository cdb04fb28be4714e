#pragma once

#include "core/check/fault_list.h"
#include "core/check/skipped_jobs.h"
#include "core/model/problem.h"

namespace fabsched {

// All but those of the pins. The jobs that it returns have meaning only if it finds none.
SkippedJobs FindProblemFaults(const Problem& problem, FaultList& faults);

}  // namespace fabsched
