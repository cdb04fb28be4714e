#include "client/files/split_columns.h"

#include <algorithm>
#include <set>
#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/files/date_reader.h"
#include "client/files/placeholders.h"
#include "client/files/time_units.h"

namespace fabsched::client {
namespace {

bool HoldsOnly(const JobTable& table, size_t column, bool (*is_of_kind)(absl::string_view)) {
  const auto is_empty = [&](const CsvRow& row) { return row.cell(column).empty(); };
  return !std::ranges::all_of(table.rows, is_empty) &&
         std::ranges::all_of(table.rows, [&](const CsvRow& row) {
           return is_empty(row) || is_of_kind(row.cell(column)) || SaysNoLimit(row.cell(column));
         });
}

}  // namespace

void MergeColumns(size_t into, size_t from, JobTable& table) {
  for (CsvRow& row : table.rows) {
    const auto gives_nothing = [&](size_t column) {
      return row.cell(column).empty() || SaysNoLimit(row.cell(column));
    };
    if (gives_nothing(into) || gives_nothing(from)) continue;
    row.cells[into] = absl::StrCat(row.cells[into], " ", row.cells[from]);
  }
  table.merged.insert(from);
}

std::optional<size_t> MergeDateAndTime(size_t left, size_t right, JobTable& table) {
  for (const auto& [date, time] : {std::pair(left, right), std::pair(right, left)}) {
    if (HoldsOnly(table, date, IsDateAlone) && HoldsOnly(table, time, IsTimeOfDay)) {
      MergeColumns(date, time, table);
      return date;
    }
  }
  return std::nullopt;
}

void MergeUnits(JobColumn& column, JobTable& table) {
  const size_t next = column.index + 1;
  // The cells alone would not do: H and M may be high and medium.
  const std::string title = Squeezed(table.header.cell(next));
  const bool titled = absl::StrContains(title, "unit") || absl::StrContains(title, "einheit") ||
                      title == "uom" || title == "un";
  if (!titled || column.title.time_unit) return;

  std::set<std::optional<absl::Duration>> units;
  for (const CsvRow& row : table.rows) {
    if (!row.cell(next).empty()) units.insert(TimeUnitNamed(row.cell(next)));
  }
  if (units.empty() || !*units.rbegin()) return;  // None is a unit of time.
  if (units.size() == 1) {
    column.title.time_unit = *units.begin();
    table.merged.insert(next);
  } else {
    MergeColumns(column.index, next, table);
  }
}

}  // namespace fabsched::client
