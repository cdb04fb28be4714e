#include "client/files/cell_reader.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "client/files/duration_text.h"
#include "client/files/time_zones.h"
#include "client/status_macros.h"
#include "client/text/printable.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

absl::string_view WithoutPercentSign(absl::string_view cell) {
  return Trimmed(absl::StripSuffix(cell, "%"));
}

void ObserveNumbers(const JobTable& table, JobField field, NumberReader& numbers) {
  for (const CsvRow& row : table.rows) numbers.Observe(WithoutPercentSign(table.Cell(row, field)));
}

void ObserveColumns(const JobTable& table, bool extra, NumberReader& numbers) {
  for (const auto& [field, column] : table.columns) {
    if (field.is_numeric() && field.is_extra() == extra) ObserveNumbers(table, field, numbers);
  }
}

std::optional<DateOrder> DateOrderInTitles(const JobTable& table) {
  for (const auto& [field, column] : table.columns) {
    if (field.is_moment() && column.title.date_order) return column.title.date_order;
  }
  return std::nullopt;
}

bool IsPacked(Notation notation) {
  return notation == Notation::kHoursDotMinutes || notation == Notation::kHoursMinutes ||
         notation == Notation::kHoursMinutesSeconds;
}

absl::Status CellIs(absl::string_view cell, absl::string_view what) {
  return absl::InvalidArgumentError(absl::StrCat(Quoted(cell), " is ", what));
}

}  // namespace

CellReader::CellReader(const JobTable& table, std::optional<char> decimal_mark, ProblemClock& clock)
    : table_(table), clock_(clock), dates_(clock.NewDateReader(DateOrderInTitles(table))) {
  NumberReader numbers(table.separator, decimal_mark);
  ObserveColumns(table, /*extra=*/false, numbers);
  // An extra column may yet be left out, so it has a say in the others only as a last resort.
  NumberReader advised = numbers;
  if (table.separator != ',' && !numbers.saw_a_mark())
    ObserveColumns(table, /*extra=*/true, advised);
  for (const auto& [field, found] : table.columns) {
    if (!field.is_numeric()) continue;
    Column& column =
        columns_.emplace(field, Column{found.title, field.is_extra() ? numbers : advised})
            .first->second;
    if (field.is_extra()) ObserveNumbers(table, field, column.numbers);
    if (!field.is_moment()) continue;
    column.has_compact_dates = !found.title.time_unit;
    for (const CsvRow& row : table.rows) {
      const absl::string_view cell = table.Cell(row, field);
      if (cell.empty()) continue;
      if (!column.numbers.Read(cell).ok()) dates_.Observe(cell);
      column.has_compact_dates =
          column.has_compact_dates && cell.size() >= 8 && dates_.Read(cell).ok();
    }
  }
}

absl::StatusOr<double> CellReader::Number(const CsvRow& row, JobField field) {
  const absl::string_view cell = table_.Cell(row, field);
  const Column& column = columns_.at(field);
  if (field.kind == FieldKind::kDeteriorationRate) {
    return column.numbers.Read(WithoutPercentSign(cell),
                               column.title.in_percent || absl::EndsWith(cell, "%"));
  }
  if (field.is_moment()) return Moment(cell, field, column);
  FABSCHED_ASSIGN_OR_RETURN(const double number, field.is_duration() ? Duration(cell, column)
                                                                     : column.numbers.Read(cell));
  if (field.is_extra() && number < 0) return CellIs(cell, "negative");
  if (field.kind == FieldKind::kSize &&
      (std::trunc(number) != number || std::abs(number) > std::numeric_limits<int>::max())) {
    return CellIs(cell, "not a whole number of at most 2147483647");
  }
  return number;
}

absl::StatusOr<double> CellReader::InProblemUnit(double number, const Title& title) {
  if (title.notation == Notation::kUnstated) {
    return title.time_unit ? clock_.Length(number, *title.time_unit) : number;
  }
  FABSCHED_ASSIGN_OR_RETURN(const double seconds, SecondsInNotation(number, title.notation));
  return clock_.Length(seconds, absl::Seconds(1));
}

absl::StatusOr<double> CellReader::Duration(absl::string_view cell, const Column& column) {
  absl::StatusOr<double> number = column.numbers.Read(cell);
  if (number.ok()) return InProblemUnit(*number, column.title);
  const std::optional<absl::StatusOr<double>> seconds =
      SecondsInText(cell, column.title, column.numbers);
  if (!seconds) return number;
  return seconds->ok() ? clock_.Length(**seconds, absl::Seconds(1)) : *seconds;
}

absl::StatusOr<double> CellReader::Moment(absl::string_view cell, JobField field,
                                          const Column& column) {
  const bool is_number = NumberReader::IsNumber(cell) && !column.has_compact_dates;
  WrittenTime written;
  if (is_number && IsPacked(column.title.notation)) {
    FABSCHED_ASSIGN_OR_RETURN(const double number, column.numbers.Read(cell));
    FABSCHED_ASSIGN_OR_RETURN(const double seconds,
                              SecondsInNotation(number, column.title.notation));
    if (seconds > 24 * 3600) return CellIs(cell, "not a time of day");
    written.time_of_day = absl::Seconds(seconds);
  } else if (is_number || absl::StartsWith(cell, "-") ||
             column.title.notation == Notation::kMinutesColonSeconds ||
             column.title.notation == Notation::kDaysColonHours) {
    return Duration(cell, column);
  } else if (const absl::StatusOr<WrittenTime> read = dates_.Read(cell); read.ok()) {
    written = *read;
  } else {  // "90 min" is so long from the start of the clock.
    return SecondsInText(cell, column.title, column.numbers) ? Duration(cell, column)
                                                             : read.status();
  }
  if (written.day && field.is_extra() && !clock_.has_calendar()) {
    return absl::FailedPreconditionError(
        absl::StrCat(Quoted(cell),
                     " is a date, which needs a date for --now, as in --now \"2026-12-21 08:00\""));
  }
  // Without a calendar, times of day are only compared with each other.
  if (!written.zone && !column.title.zone_name.empty() && (written.day || clock_.today())) {
    const absl::CivilYear year(written.day ? *written.day : *clock_.today());
    FABSCHED_ASSIGN_OR_RETURN(written.zone, ZoneNamed(column.title.zone_name, clock_.Zone(), year));
  }
  return clock_.Moment(written, /*limit=*/field.kind != FieldKind::kReleaseTime);
}

}  // namespace fabsched::client
