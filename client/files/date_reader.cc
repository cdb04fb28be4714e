#include "client/files/date_reader.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/files/date_parts.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

std::optional<absl::CivilDay> DayOf(const DateParts& parts, DateOrder order) {
  auto [day, month, year] = parts.numbers;
  if (order == DateOrder::kMonthFirst) std::swap(day, month);
  if (order == DateOrder::kYearFirst) std::swap(day, year);
  const absl::CivilDay date(year < 100 ? 2000 + year : year, month, day);
  // Abseil would carry 30 February over into March.
  return date.month() == month && date.day() == day ? std::optional(date) : std::nullopt;
}

absl::Status NotADate(absl::string_view cell) {
  return absl::InvalidArgumentError(absl::StrCat(
      Quoted(cell), " is neither a number nor a date and time such as 2026-12-21 14:30"));
}

}  // namespace

DateReader::DateReader(std::optional<DateOrder> order, std::optional<absl::CivilDay> today)
    : orders_{DateOrder::kDayFirst, DateOrder::kMonthFirst, DateOrder::kYearFirst}, today_(today) {
  if (order) orders_ = {*order};
}

std::vector<DateReader::Reading> DateReader::ReadingsOf(absl::string_view date) const {
  std::vector<Reading> readings;
  const std::optional<DateParts> parts = SplitDate(date);
  if (!parts) return readings;
  for (const DateOrder order : parts->order ? std::vector{*parts->order} : orders_) {
    if (const auto day = DayOf(*parts, order)) readings.push_back({order, *day});
  }
  const auto narrow = [&readings](const auto& is_likely) {
    if (std::ranges::none_of(readings, is_likely)) return;
    std::erase_if(readings, [&](const Reading& reading) { return !is_likely(reading); });
  };
  // 26/12/21 is in 2021 in Europe and in 2026 in Asia, and only one of those can be meant.
  if (today_)
    narrow([&](const Reading& reading) { return std::abs(reading.day - *today_) <= 366; });
  if (absl::StrContains(date, '.')) {
    narrow([](const Reading& reading) { return reading.order == DateOrder::kDayFirst; });
  }
  return readings;
}

void DateReader::Observe(absl::string_view cell) {
  if (orders_.size() == 1) return;
  const std::optional<DateAndTime> written = SplitOffTimeOfDay(cell);
  const std::optional<DateParts> parts = written ? SplitDate(written->date) : std::nullopt;
  if (!parts || parts->order) return;
  const std::vector<Reading> readings = ReadingsOf(written->date);
  if (readings.empty()) return;
  orders_.resize(readings.size());
  std::ranges::transform(readings, orders_.begin(), &Reading::order);
}

absl::StatusOr<WrittenTime> DateReader::Read(absl::string_view cell) const {
  std::optional<DateAndTime> written = SplitOffTimeOfDay(cell);
  if (!written) return NotADate(cell);
  if (written->date.empty() && written->time.time_of_day) return written->time;

  const std::vector<Reading> readings = ReadingsOf(written->date);
  if (readings.empty()) {
    if (DateReader().ReadingsOf(written->date).empty()) return NotADate(cell);
    return absl::FailedPreconditionError(absl::StrCat(
        Quoted(cell), " has day and month in another order than the other dates or --date-order"));
  }
  const absl::CivilDay day = readings.front().day;
  for (const Reading& other : readings) {
    if (other.day == day) continue;
    return absl::FailedPreconditionError(
        absl::StrCat(Quoted(cell), " may be ", absl::FormatCivilTime(day), " or ",
                     absl::FormatCivilTime(other.day), ". Add --date-order dmy, mdy or ymd"));
  }
  written->time.day = day;
  return written->time;
}

std::optional<absl::CivilDay> SomeDayOf(absl::string_view cell) {
  for (const DateOrder order : {DateOrder::kDayFirst, DateOrder::kMonthFirst}) {
    if (const auto written = DateReader(order).Read(cell); written.ok()) return written->day;
  }
  return std::nullopt;
}

bool IsTimeOfDay(absl::string_view cell) {
  const std::optional<DateAndTime> written = SplitOffTimeOfDay(cell);
  return written && written->time.time_of_day && written->date.empty();
}

bool IsDateAlone(absl::string_view cell) {
  const std::optional<DateAndTime> written = SplitOffTimeOfDay(cell);
  return written && !written->time.time_of_day && SplitDate(written->date);
}

}  // namespace fabsched::client
