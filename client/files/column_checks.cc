#include "client/files/column_checks.h"

#include <re2/re2.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "absl/strings/str_cat.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

// What is wrong with a column, or nothing.
using Doubt = std::optional<std::string>;

// The first cell that is a plain number, if all such cells pass the test.
template <typename Test>
std::optional<std::string> IfAllNumbers(const JobTable& table, JobField field, const Test& passes) {
  std::optional<std::string> first;
  for (const CsvRow& row : table.rows) {
    const std::string cell(table.Cell(row, field));
    if (!NumberReader::IsNumber(cell)) continue;
    if (!passes(cell)) return std::nullopt;
    if (!first) first = cell;
  }
  return first;
}

// "Rate" is also what an hour costs. At 2, a machine's second batch would take four times as long.
Doubt DoubtAboutRates(const JobTable& table, JobField field, CellReader& cells) {
  constexpr double kMaxLikelyRate = 2;
  if (table.columns.at(field).title.is_own_name) return std::nullopt;
  for (const CsvRow& row : table.rows) {
    if (cells.Number(row, field).value_or(0) <= kMaxLikelyRate) continue;
    return absl::StrCat(
        Quoted(table.Cell(row, field)), " on line ", row.line,
        " is far too high for a rate of wear. If it is in percent, end the title "
        "with (%); if it is something else, add --column deterioration_rate= to leave it out");
  }
  return std::nullopt;
}

Doubt DoubtAboutPackedTimes(const JobTable& table, JobField field) {
  static constexpr LazyRE2 kPacked = {R"((?:[01]\d|2[0-3])[0-5]\d(?:[0-5]\d)?)"};
  std::optional<std::string> padded;  // Nobody writes 830 minutes as 0830.
  const auto is_packed = [&](const std::string& cell) {
    if (!padded && cell.starts_with('0') && cell.find_first_not_of('0') != std::string::npos)
      padded = cell;
    return RE2::FullMatch(cell, *kPacked);
  };
  if (!IfAllNumbers(table, field, is_packed) || !padded) return std::nullopt;
  return absl::StrCat(
      Quoted(*padded), " looks like a time of day. If it is one, end the title with ",
      padded->size() == 4 ? "(hhmm)" : "(hhmmss)", ", and otherwise with its unit, such as (min)");
}

// A spreadsheet counts days from 1900, and shows the count once a date has lost its format.
Doubt DoubtAboutDayNumbers(const JobTable& table, JobField field,
                           std::optional<absl::CivilDay> today) {
  for (auto row = table.rows.begin(); !today && row != table.rows.end(); ++row) {
    today = SomeDayOf(table.Cell(*row, field));
  }
  if (!today) return std::nullopt;
  const auto day_number = static_cast<double>(*today - absl::CivilDay(1899, 12, 30));
  const NumberReader numbers(table.separator);
  const std::optional<std::string> cell = IfAllNumbers(table, field, [&](const std::string& text) {
    return std::abs(numbers.Read(text).value_or(0) - day_number) < 366;
  });
  if (!cell) return std::nullopt;
  return absl::StrCat(Quoted(*cell),
                      " looks like a spreadsheet's number for a date. Format the "
                      "column as dates, or else end the title with its unit, such as (min)");
}

Doubt DoubtAboutRemark(const JobTable& table, JobField field) {
  const std::string& remark = table.columns.at(field).title.unknown_remark;
  const bool needs_unit = std::ranges::any_of(table.rows, [&](const CsvRow& row) {
    return NumberReader::IsNumber(table.Cell(row, field));
  });
  if (remark.empty() || !needs_unit) return std::nullopt;
  if (field.kind == FieldKind::kWeight)
    return absl::StrCat("a job's weight is not in ", Quoted(remark));
  return absl::StrCat(Quoted(remark),
                      " is not a unit that is known, as s, min, h, d, h:mm and h.mm are");
}

// Whether the column's unit makes no difference, since no other time has another.
bool IsOnlyUnit(const JobTable& table, JobField field, const ProblemClock& clock) {
  const std::string& remark = table.columns.at(field).title.unknown_remark;
  return !field.is_extra() && !clock.has_calendar() && !clock.has_unit() &&
         std::ranges::all_of(table.columns, [&](const auto& other) {
           const std::string& its_remark = other.second.title.unknown_remark;
           const bool is_time = other.first.is_moment() || other.first.is_duration();
           return !is_time || other.first.is_extra() || its_remark.empty() || its_remark == remark;
         });
}

}  // namespace

absl::Status CheckMeaning(const JobTable& table, JobField field, CellReader& cells,
                          const ProblemClock& clock, Notes& notes) {
  const JobColumn& column = table.columns.at(field);
  bool harmless = column.chosen;
  Doubt doubt;
  if (field.kind == FieldKind::kDeteriorationRate) {
    if (!column.chosen) doubt = DoubtAboutRates(table, field, cells);
  } else if (field.is_numeric() && field.kind != FieldKind::kSize) {
    doubt = DoubtAboutRemark(table, field);
    if (doubt) harmless |= IsOnlyUnit(table, field, clock);
  }
  if (!doubt && field.is_moment() && !column.title.time_unit) {
    doubt = DoubtAboutPackedTimes(table, field);
    if (!doubt) doubt = DoubtAboutDayNumbers(table, field, clock.today());
    if (doubt)
      return absl::FailedPreconditionError(table.MessageAt(table.header, column.index, *doubt));
  }
  if (!doubt && field.is_moment() && !column.title.unknown_remark.empty() &&
      column.title.zone_name.empty()) {
    notes.push_back(table.MessageAt(
        table.header, column.index,
        absl::StrCat("the remark ", Quoted(column.title.unknown_remark),
                     " is not understood. If it is a time zone, write its offset, as in (UTC+8)")));
  }
  if (!doubt) return absl::OkStatus();
  const std::string message = table.MessageAt(table.header, column.index, *doubt);
  if (harmless) {
    notes.push_back(absl::StrCat(message, ". Its numbers are taken as they stand"));
    return absl::OkStatus();
  }
  if (column.title.unknown_remark.empty()) return absl::InvalidArgumentError(message);
  return absl::InvalidArgumentError(
      absl::StrCat(message, ". To take its numbers as they stand, add --column ", field.name(),
                   "=#", column.index + 1));
}

}  // namespace fabsched::client
