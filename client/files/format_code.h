// The syntax of a spreadsheet's number formats, such as #,##0.0 "h";[Red]-0.0;"none".
#pragma once

#include <string>
#include <vector>

#include "absl/strings/string_view.h"

namespace fabsched::client {

struct FormatToken {
  std::string symbol;   // In lower case, such as 0, mm or [h]. Empty for a literal.
  std::string literal;  // Shown as it stands.

  bool is_digit() const { return symbol == "0" || symbol == "#" || symbol == "?"; }
};

// The part of a format that applies to some values, such as the negative ones.
struct FormatSection {
  std::vector<FormatToken> tokens;
  std::string relation;  // With the bound, a condition such as [>=60]; empty for none.
  double bound = 0;

  // Whether a symbol starts with one of these characters.
  bool Has(absl::string_view initials) const;
  bool Admits(double number) const;
};

// At least one. Fractions and exponents come out as a plain number, which has all its digits.
std::vector<FormatSection> ParseFormatCode(absl::string_view code);

// The code of a format that a workbook names only by its number.
absl::string_view BuiltInFormatCode(int id);

}  // namespace fabsched::client
