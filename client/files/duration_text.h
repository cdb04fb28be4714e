#pragma once

#include <optional>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "client/files/csv_numbers.h"
#include "client/files/csv_titles.h"

namespace fabsched::client {

// The seconds in a cell that brings its own units: 1:30, 1:30:00, 90 min, 1h 30m or PT1H30M.
// Nothing if it is not written in any such way.
std::optional<absl::StatusOr<double>> SecondsInText(absl::string_view cell, const Title& title,
                                                    const NumberReader& numbers);

// The seconds in a number under a title such as "h.mm" or "hhmm".
absl::StatusOr<double> SecondsInNotation(double number, Notation notation);

}  // namespace fabsched::client
