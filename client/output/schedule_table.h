#pragma once

#include <optional>
#include <string>

#include "client/output/console.h"
#include "client/text/wall_clock.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client {

// A result for people: a row for each batch, a timeline, and last, where the eye rests, the jobs
// that are in trouble and a summary.
std::string RenderTable(const v1::Problem& problem, const v1::SolveResponse& result,
                        const Display& display,
                        const std::optional<WallClock>& clock = std::nullopt);

}  // namespace fabsched::client
