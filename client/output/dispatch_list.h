#pragma once

#include <optional>
#include <string>

#include "client/text/wall_clock.h"
#include "fabsched/v1/problem.pb.h"
#include "fabsched/v1/schedule.pb.h"

namespace fabsched::client {

// CSV with a row for each step of each job, by stage and then in the order of starting. No id can
// run as a formula in a spreadsheet.
std::string RenderDispatchList(const v1::Problem& problem, const v1::Schedule& schedule,
                               const std::optional<WallClock>& clock = std::nullopt);

}  // namespace fabsched::client
