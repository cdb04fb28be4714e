// The optimum of a tiny problem under every rule of the model. It shares no code with core/.
#pragma once

#include "core/model/problem.h"
#include "core/model/schedule.h"

namespace fabsched {

// The best schedule by overrun, cost and flow time, over all batchings, machines, orders and
// cleanings, with its measures.
//
// If it has no overrun, it is the optimum. Otherwise no schedule is free of overrun, and this is
// only a good one: it tries two timings of each arrangement, the earliest and the earliest that
// keeps the limits between steps. A search may then beat it.
//
// Three jobs take about 0.1 ms. Four take 5 ms on average, but one problem in a thousand takes a
// second. Five may take minutes.
Schedule BestSchedule(const Problem& problem);

// The makespan, on the caller's clock, of the best schedule when that is the only cost.
double LeastMakespan(Problem problem);

}  // namespace fabsched
