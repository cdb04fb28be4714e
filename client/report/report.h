// A schedule as one self-contained HTML page.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "absl/time/time.h"
#include "client/text/wall_clock.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client {

// Where a search stood when one of its responses was sent.
struct ConvergencePoint {
  static ConvergencePoint Of(const v1::SolveResponse& response);

  double elapsed_seconds = 0;
  double makespan = 0;
  double lower_bound = 0;
  double overrun = 0;
  double cost = 0;
  double cost_lower_bound = 0;
};

// `result` is the last response to `problem`. For an evaluated schedule, leave out its
// progress, and pass no curve. The page says that it was written `now`.
std::string RenderReport(const v1::Problem& problem, const v1::SolveResponse& result,
                         std::span<const ConvergencePoint> curve,
                         const std::optional<WallClock>& clock, absl::Time now);

}  // namespace fabsched::client
