#include "client/files/csv_numbers.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "client/files/csv_rows.h"
#include "client/files/unicode.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

bool AllDigits(absl::string_view text) {
  return std::ranges::all_of(text, [](char c) { return absl::ascii_isdigit(c); });
}

// The digits of 1234 or 1,234, if its groups are thousands.
std::optional<std::string> Ungrouped(absl::string_view whole, char group_mark) {
  const std::vector<absl::string_view> groups =
      absl::StrSplit(whole, absl::StrContains(whole, ' ') ? ' ' : group_mark);
  const absl::string_view head = groups.front();
  if (groups.size() > 1 && (head.empty() || head.size() > 3 || head.front() == '0')) {
    return std::nullopt;
  }
  std::string digits(head);
  for (size_t i = 1; i < groups.size(); ++i) {
    if (groups[i].size() != 3) return std::nullopt;
    absl::StrAppend(&digits, groups[i]);
  }
  return AllDigits(digits) ? std::optional(digits) : std::nullopt;
}

// The value of the cell if `decimal_mark` is its decimal mark, times 10^scale.
std::optional<double> ValueWith(char decimal_mark, absl::string_view cell, int scale = 0) {
  // Folding makes full-width digits plain, but would also turn 10² into 102.
  if (absl::StrContains(cell, "²") || absl::StrContains(cell, "³")) return std::nullopt;
  const std::string plain =
      absl::StrReplaceAll(Folded(cell), {{"'", " "}, {"\u2019", " "}, {"\u2212", "-"}});
  absl::string_view rest = plain;
  const bool negative = absl::ConsumePrefix(&rest, "-");
  if (!negative) absl::ConsumePrefix(&rest, "+");

  int exponent = 0;
  char group_mark = decimal_mark == '.' ? ',' : '.';
  if (const size_t e = rest.find('e'); e != absl::string_view::npos) {
    if (!absl::SimpleAtoi(rest.substr(e + 1), &exponent)) return std::nullopt;
    rest = rest.substr(0, e);
    group_mark = ' ';  // Nobody writes thousands before an exponent.
  }
  const std::pair<absl::string_view, absl::string_view> parts =
      absl::StrSplit(rest, absl::MaxSplits(decimal_mark, 1));
  const std::optional<std::string> whole = Ungrouped(parts.first, group_mark);
  double value = 0;
  if (!whole || !AllDigits(parts.second) || (whole->empty() && parts.second.empty()) ||
      !absl::SimpleAtod(absl::StrCat(*whole, ".", parts.second, "e", int64_t{exponent} + scale),
                        &value) ||
      !std::isfinite(value)) {
    return std::nullopt;
  }
  return negative && value > 0 ? -value : value;
}

absl::Status NotANumber(absl::string_view cell) {
  return absl::InvalidArgumentError(
      absl::StrCat(Quoted(cell), " is not a number. Write a plain number, such as 2.5"));
}

}  // namespace

bool NumberReader::IsNumber(absl::string_view cell) {
  return ValueWith('.', cell) || ValueWith(',', cell);
}

void NumberReader::Observe(absl::string_view cell) {
  const bool point = ValueWith('.', cell).has_value();
  const bool comma = ValueWith(',', cell).has_value();
  saw_decimal_point_ |= point && !comma;
  saw_decimal_comma_ |= comma && !point;
}

std::optional<char> NumberReader::DecimalMarkOfFile() const {
  // In a sheet, only text has commas, and the numbers say nothing of how that was typed.
  if (decimal_mark_ || separator_ == kNoSeparator) return decimal_mark_;
  if (saw_decimal_point_ == saw_decimal_comma_) return std::nullopt;
  return saw_decimal_point_ ? '.' : ',';
}

absl::StatusOr<double> NumberReader::Read(absl::string_view cell, bool percent) const {
  const int scale = percent ? -2 : 0;
  const std::optional<double> point = ValueWith('.', cell, scale);
  const std::optional<double> comma = ValueWith(',', cell, scale);
  if (!point) return comma ? absl::StatusOr<double>(*comma) : NotANumber(cell);
  if (!comma || *point == *comma) return *point;
  if (separator_ == kNoSeparator && absl::StrContains(cell, '.')) return *point;
  if (const std::optional<char> mark = DecimalMarkOfFile()) return *mark == '.' ? *point : *comma;
  // Where commas separate cells, a point is a decimal point unless the file shows otherwise.
  if (separator_ == ',' && !saw_decimal_comma_ && absl::StrContains(cell, '.')) return *point;
  return absl::FailedPreconditionError(absl::StrCat(
      Quoted(cell), " may have decimals or thousands, and the other numbers do not show which. ",
      "Add --decimal-mark point or --decimal-mark comma"));
}

}  // namespace fabsched::client
