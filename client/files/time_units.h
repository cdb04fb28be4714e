#pragma once

#include <optional>
#include <string>

#include "absl/strings/string_view.h"
#include "absl/time/time.h"

namespace fabsched::client {

// The unit that a word such as "min", "Hours" or "分" stands for.
std::optional<absl::Duration> TimeUnitNamed(absl::string_view word);

// "minutes", for one of those units.
std::string NameOfTimeUnit(absl::Duration unit);

}  // namespace fabsched::client
