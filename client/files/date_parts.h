// The syntax of dates and times of day, apart from the question of which number is the month.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "absl/strings/string_view.h"
#include "absl/time/time.h"
#include "client/files/date_reader.h"

namespace fabsched::client {

struct DateAndTime {
  std::string date;  // All that comes before the time of day, if there is one.
  WrittenTime time;  // Without a day.
};

// Nothing if it ends in a time that no clock shows, such as 25:70.
std::optional<DateAndTime> SplitOffTimeOfDay(absl::string_view cell);

struct DateParts {
  std::array<int, 3> numbers = {};  // As they stand; a month's name gives its number.
  std::optional<DateOrder> order;   // If a month's name or a leading full year shows it.
};

std::optional<DateParts> SplitDate(absl::string_view date);

}  // namespace fabsched::client
