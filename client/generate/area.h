#pragma once

#include "client/generate/draws.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// Wet benches, oxidation furnaces and, with three stages, deposition furnaces.
v1::Problem AreaProblem(int lots, int stages, Draws& draws);

}  // namespace fabsched::client
