// The optimum of a tiny problem by enumeration. It shares no code with core/.
#pragma once

#include "core/model/problem.h"

namespace fabsched {

// The least makespan, counted from `origin`, which must not be after the first start of any
// schedule. Pass one to keep the digits that a Unix-time clock would round away.
//
// Takes about a millisecond for five jobs, and may take a second for seven.
double OptimalMakespan(const Problem& problem, double origin = 0);

}  // namespace fabsched
