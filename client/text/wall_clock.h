#pragma once

#include <cmath>
#include <string>

#include "absl/time/time.h"

namespace fabsched::client {

// What ties a problem's times to the calendar. They count `unit`s from the Unix epoch, whatever
// the present is, so the results of two runs are on one clock. A problem of plain numbers has no
// WallClock.
struct WallClock {
  absl::Duration unit = absl::Minutes(1);
  absl::TimeZone zone;  // In which dates are read and shown.

  double FromTime(absl::Time time) const {
    return absl::FDivDuration(time - absl::UnixEpoch(), unit);
  }

  // To the nearest second, so that 09:59:59.9999 is ten o'clock.
  absl::Time ToTime(double time) const {
    return absl::UnixEpoch() + absl::Seconds(std::round(time * absl::ToDoubleSeconds(unit)));
  }

  // `format` is as for absl::FormatTime.
  std::string Format(double time, absl::string_view format = "%Y-%m-%d %H:%M") const {
    return absl::FormatTime(format, ToTime(time), zone);
  }
};

}  // namespace fabsched::client
