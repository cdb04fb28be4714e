// Time zones as titles, dates and the environment name them.
#pragma once

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "absl/time/time.h"

namespace fabsched::client {

// Of an offset in lower case, such as z, utc, +0800 or gmt -5:30.
std::optional<absl::TimeZone> ZoneOfOffset(absl::string_view offset);

// The words of a title that name a zone, such as "UTC +8", "Asia/Taipei" or "EST"; or nothing.
std::string ZoneNameIn(absl::string_view title);

// EST and its like mean different things in different places, so one must be a name of the
// `usual` zone in that year, which it then stands for. An error gives the cause but no place.
absl::StatusOr<absl::TimeZone> ZoneNamed(const std::string& name, absl::TimeZone usual,
                                         absl::CivilYear year);

// The computer's. Where Abseil cannot make sense of TZ, it would silently take UTC.
absl::StatusOr<absl::TimeZone> ComputersZone();

}  // namespace fabsched::client
