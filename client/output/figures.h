// Figures for people. The json, jsonl and csv formats keep full precision instead.
#pragma once

#include <optional>
#include <string>

#include "client/text/wall_clock.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client {

// With as many decimals as suit figures as large as `scale`.
std::string FormatNumber(double number, double scale);
inline std::string FormatNumber(double number) { return FormatNumber(number, number); }

// The times of one schedule, in a form that lets them line up.
class TimeFormat {
 public:
  TimeFormat(const v1::Schedule& schedule, const std::optional<WallClock>& clock);

  // "21 Dec 14:30" if there is a clock.
  std::string Moment(double time) const;

  // With its unit, if there is a clock. One that is not zero never looks like zero.
  std::string Length(double duration) const;

 private:
  double makespan_;
  std::optional<WallClock> clock_;
  bool shows_seconds_ = false;
};

// "4.21%". A gap that is not zero never looks like zero.
std::string FormatGap(double gap);

// "1.250 s".
std::string FormatElapsed(double seconds);

double ElapsedSeconds(const v1::SolveResponse& response);

}  // namespace fabsched::client
