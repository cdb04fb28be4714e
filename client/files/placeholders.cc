#include "client/files/placeholders.h"

#include <re2/re2.h>

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/files/date_parts.h"
#include "client/files/unicode.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

bool SaysNothing(absl::string_view cell) {
  static constexpr LazyRE2 kNothing = {"-|n/a|null|none"};
  return RE2::FullMatch(Folded(cell), *kNothing);
}

// The first and last days that databases can hold. Any other odd year is more likely a slip.
bool IsEndOfTime(const std::string& text) {
  static constexpr LazyRE2 kCompact = {R"((?:0{8}|00010101|17530101|19000101|99991231)(?:\d{6})?)"};
  static constexpr LazyRE2 kYear = {
      R"(\b(?:000[01]|1601|1753|1899|1900|1969|1970|2999|3000|4712|999[89])\b|^00\D00\D00$)"};
  if (RE2::FullMatch(text, *kCompact)) return true;
  const std::optional<DateAndTime> written = SplitOffTimeOfDay(text);
  return written && RE2::PartialMatch(written->date, *kYear) && SplitDate(written->date);
}

bool SaysNoValue(JobField field, absl::string_view cell) {
  static constexpr LazyRE2 kAnyMachine = {R"(any|all|\*)"};
  if (field.kind == FieldKind::kMachines) return RE2::FullMatch(Folded(cell), *kAnyMachine);
  return (field.is_limit() || field.kind == FieldKind::kDueTime) && SaysNoLimit(cell);
}

}  // namespace

absl::Status CheckNoSpreadsheetError(absl::string_view cell) {
  // In any language, they are a word that ends in ! or ?, but for that language's #N/A.
  static constexpr LazyRE2 kError = {
      R"(#(?:n/[abd]|nv|н/д|saknas|i/t|brak|yok|hiányzik|puuttuu|getting_data|##+|)"
      R"([¡¿]?\pL[\pL/0_.]*[!?])|err:\d{3})"};
  if (cell == kUncalculated) {
    return absl::FailedPreconditionError(
        "this formula was never calculated. Open the file in a spreadsheet, and save it");
  }
  if (!RE2::FullMatch(Folded(cell), *kError)) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat(Quoted(cell), " is a spreadsheet's error. Mend the formula, or type the value"));
}

bool SaysNoLimit(absl::string_view cell) {
  static constexpr LazyRE2 kNoLimit = {
      R"([-–—.?/]+|\(?(?:n\.?a\.?|nan|nat|nil|null|none|blank|empty|tb[acd]|open|never|unlimited|)"
      R"(no(?:[ _-]?(?:limit|date|deadline))?|not set|inf|infinite|infinity)\)?|∞|\\n|)"
      R"(keine?|unbegrenzt|なし|無|无|없음)"};
  const std::string text = Folded(cell);
  return SaysNothing(text) || RE2::FullMatch(text, *kNoLimit) || IsEndOfTime(text);
}

void ClearPlaceholders(JobField field, JobTable& table, Notes& notes) {
  if (!field.is_extra()) return;  // No job can do without the others.
  const size_t column = table.columns.at(field).index;
  const bool has_dates =
      field.is_moment() && std::ranges::any_of(table.rows, [&](const CsvRow& row) {
        return SomeDayOf(row.cell(column)).has_value();
      });
  std::vector<std::string> cleared;
  for (CsvRow& row : table.rows) {
    const absl::string_view cell = row.cell(column);
    if (cell.empty()) continue;
    if (!SaysNothing(cell)) {
      if (!SaysNoValue(field, cell) && (!has_dates || cell != "0")) continue;
      cleared.push_back(absl::StrCat(Quoted(cell), " on line ", row.line));
    }
    row.Set(column, "");
  }
  if (cleared.empty()) return;
  notes.push_back(absl::StrCat(table.name, ": ignored as placeholders for no ", field.name(), ": ",
                               Listed(cleared, /*max=*/3)));
}

}  // namespace fabsched::client
