#pragma once

#include <optional>
#include <string>

#include "client/messages.h"
#include "client/output/console.h"
#include "client/text/wall_clock.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client {

// The text that shows a search's progress. Milestones get a line each: the first schedule,
// better ones at ever longer intervals, and the last, so that even a search of hours leaves few. On
// a terminal, a live line below them has the latest figures.
class ProgressView {
 public:
  ProgressView(const v1::Problem& problem, const std::optional<WallClock>& clock,
               const Display& display)
      : has_objective_(problem.has_objective()),
        priced_(PricesLimits(problem)),
        clock_(clock),
        display_(display) {}

  // Each of these returns what to write, which may be nothing.
  std::string Update(const v1::SolveResponse& response);
  std::string Tick(double elapsed_seconds);
  std::string Erase();  // To be called before anything else is written.

 private:
  std::string LiveLine(double elapsed_seconds);

  bool has_objective_;
  bool priced_;
  std::optional<WallClock> clock_;
  Display display_;
  std::string figures_;  // Of the latest response; empty before the first.
  std::string work_;
  std::string milestone_score_;  // As it was shown.
  double next_milestone_seconds_ = 0;
  double drawn_seconds_ = 0;
  bool drawn_ = false;
};

}  // namespace fabsched::client
