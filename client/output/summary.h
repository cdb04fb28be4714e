#pragma once

#include <string>

#include "client/output/console.h"
#include "client/output/figures.h"
#include "client/output/journeys.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client {

// A result's measures and bounds in a few lines. If it has progress, they say how the search ended.
std::string RenderSummary(const v1::Problem& problem, const v1::SolveResponse& result,
                          const Journeys& journeys, const TimeFormat& times,
                          const Display& display);

}  // namespace fabsched::client
