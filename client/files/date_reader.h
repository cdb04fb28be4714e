#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "absl/time/civil_time.h"
#include "absl/time/time.h"

namespace fabsched::client {

enum class DateOrder : uint8_t { kDayFirst, kMonthFirst, kYearFirst };

// A date, a time of day, or both, as a clock on the wall shows them.
struct WrittenTime {
  std::optional<absl::CivilDay> day;
  std::optional<absl::Duration> time_of_day;
  std::optional<absl::TimeZone> zone;  // If it is written too.
};

// Reads dates as exports write them: 2026-12-21T10:00+01:00, 21.12.2026 10:00, 12/21/26 7:30 AM,
// 21-Dec-26, 2026年12月21日 or 20261221. The likes of 03/04/2026 have two readings; the file's
// other dates choose.
class DateReader {
 public:
  // `today` settles where a year of two digits stands.
  explicit DateReader(std::optional<DateOrder> order = std::nullopt,
                      std::optional<absl::CivilDay> today = std::nullopt);

  // Every date of the file must be observed before any is read.
  void Observe(absl::string_view cell);

  // An error gives the cause but no place.
  absl::StatusOr<WrittenTime> Read(absl::string_view cell) const;

 private:
  struct Reading {
    DateOrder order;
    absl::CivilDay day;
  };

  std::vector<Reading> ReadingsOf(absl::string_view date) const;

  std::vector<DateOrder> orders_;  // Those that fit all dates so far.
  std::optional<absl::CivilDay> today_;
};

// A day that the cell may mean, if it is a date.
std::optional<absl::CivilDay> SomeDayOf(absl::string_view cell);

// Whether the cell is a time of day alone, or a date alone, in any order of day and month.
bool IsTimeOfDay(absl::string_view cell);
bool IsDateAlone(absl::string_view cell);

}  // namespace fabsched::client
