#pragma once

#include "core/check/fault_list.h"
#include "core/check/faults/job_faults.h"
#include "core/model/problem.h"

namespace fabsched {

// Refuses a problem in which some schedule could reach a time, a wear factor or a weighted term
// above kMaxTime, and names the number that is most to blame. The problem must have no other fault.
// A job that could do so whatever the other jobs' numbers has a fault of its own.
void FindOverflowFaults(const Problem& problem, CheckedJobs& jobs, FaultList& faults);

}  // namespace fabsched
