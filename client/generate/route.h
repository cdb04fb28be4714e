#pragma once

#include "client/generate/draws.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// Wet benches and two groups of furnaces, to which lots return for each layer.
//
// Some schedule misses no limit. Each furnace first runs the load that is waiting for it, if any.
// No timer starts with that step, so the lots can then go one at a time, on clean furnaces.
v1::Problem RouteProblem(int lots, Draws& draws);

}  // namespace fabsched::client
