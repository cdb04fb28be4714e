#include "client/files/shown_cells.h"

#include <re2/re2.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "client/files/csv_numbers.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

bool AddsUnit(const std::string& shown, const Title& title) {
  static constexpr LazyRE2 kUnit = {R"(\pL|\d:\d)"};
  static constexpr LazyRE2 kColon = {R"(\d:\d)"};
  // "3 shifts" is refused, unless the title has the unit too and is judged for it.
  if (!title.unknown_remark.empty()) return false;
  return RE2::PartialMatch(shown, title.notation == Notation::kUnstated ? *kUnit : *kColon);
}

// Nothing if the value says it as well or better, as that of a date does.
std::optional<std::string> WhatCounts(const std::string& value, const std::string& shown,
                                      JobField field, const JobColumn& column) {
  static constexpr LazyRE2 kDigit = {R"(\d)"};
  static constexpr LazyRE2 kColons = {R"(\d+(?::\d\d)+)"};
  if (!field.is_numeric()) return shown;
  if ((field.is_limit() || field.kind == FieldKind::kDueTime) &&
      !RE2::PartialMatch(shown, *kDigit)) {
    return shown;  // A zero that is hidden, or shown as a dash.
  }
  double number = 0;
  if (!absl::SimpleAtod(value, &number)) {
    // A spreadsheet takes 12:30 for hours and minutes, whatever the title says.
    const bool title_knows_better = column.title.notation == Notation::kMinutesColonSeconds ||
                                    column.title.notation == Notation::kDaysColonHours;
    return title_knows_better && RE2::FullMatch(shown, *kColons) ? std::optional(shown)
                                                                 : std::nullopt;
  }
  std::string ungrouped = absl::StrReplaceAll(shown, {{",", ""}});
  const bool says_more =
      (number >= 0 && NumberReader::IsNumber(ungrouped)) ||
      (field.kind == FieldKind::kDeteriorationRate && shown.ends_with('%')) ||
      ((field.is_duration() || field.is_moment()) && number != 0 && AddsUnit(shown, column.title));
  return says_more ? std::optional(std::move(ungrouped)) : std::nullopt;
}

}  // namespace

void TakeCellsAsShown(JobField field, JobTable& table, Notes& notes) {
  const JobColumn& column = table.columns.at(field);
  std::vector<std::string> wrapped;
  std::vector<std::string> zeros;
  for (CsvRow& row : table.rows) {
    const auto entry = row.shown.extract(column.index);
    if (entry.empty()) continue;
    const Shown& shown = entry.mapped();
    if (shown.wraps && field.is_duration()) {
      wrapped.push_back(absl::StrCat(Quoted(shown.text), " on line ", row.line));
    }
    if (auto text = WhatCounts(std::string(row.cell(column.index)), shown.text, field, column)) {
      if (field.is_limit() && field.is_numeric() && (text->empty() || text == "-")) {
        zeros.push_back(absl::StrCat(row.line));
      }
      row.Set(column.index, *std::move(text));
    }
  }
  if (!zeros.empty()) {
    notes.push_back(absl::StrCat(table.name, ": the format hides the 0 in ", field.name(),
                                 " on line", zeros.size() > 1 ? "s " : " ",
                                 Listed(zeros, /*max=*/3), ", so it counts as no limit"));
  }
  if (wrapped.empty()) return;
  notes.push_back(absl::StrCat(table.name, ": read ", field.name(), " as shown in ",
                               Listed(wrapped, /*max=*/3),
                               ", though the format hides whole days or hours. To count those, "
                               "format the column as [h]:mm:ss"));
}

}  // namespace fabsched::client
