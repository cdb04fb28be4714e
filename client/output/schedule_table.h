#pragma once

#include <string>

#include "client/output/console.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client {

// A result for people: a row for each batch, a timeline, and last, where the eye rests, a summary.
// If the result has progress, the summary says how the search ended.
std::string RenderTable(const v1::Problem& problem, const v1::SolveResponse& result,
                        const Display& display);

}  // namespace fabsched::client
