// The optimum of a tiny problem under every rule of the model. It shares no code with core/.
#pragma once

#include "core/model/problem.h"
#include "core/model/schedule.h"

namespace fabsched {

// The best schedule by overrun (unless the limits are priced), cost and flow time, over all
// batchings, machines, orders and cleanings, with its measures but no reasons. The problem has at
// most 32 steps. If its pins can never run, the schedule is empty.
//
// It tries the earliest timing of each arrangement, and the earliest that keeps the limits between
// steps: all of them, or if they are priced each choice of them. It never holds a batch only to
// lessen a miss, so a search may beat it unless IsOptimum.
//
// A route problem of up to six jobs takes about a millisecond, and seldom over fifty. A floor
// problem of five jobs may take minutes.
Schedule BestSchedule(const Problem& problem);

// Whether the result of BestSchedule is sure to be the best over all timings too.
bool IsOptimum(const Problem& problem, const Schedule& best);

// The makespan, on the caller's clock, of the best schedule when that is the only cost.
double LeastMakespan(Problem problem);

}  // namespace fabsched
