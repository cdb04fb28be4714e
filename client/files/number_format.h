#pragma once

#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "absl/time/civil_time.h"
#include "client/files/csv_rows.h"
#include "client/files/format_code.h"

namespace fabsched::client {

// Renders values as a spreadsheet does, except that it never rounds a number.
class NumberFormat {
 public:
  explicit NumberFormat(absl::string_view code = "");

  // `stored` is the number as the file has it, which for an id may be more digits than a double
  // holds. Dates count days from the `epoch`.
  SheetCell OfNumber(double number, absl::string_view stored, absl::CivilDay epoch) const;
  SheetCell OfText(const std::string& text) const;

  bool shows_time() const { return ShowsTime(sections_.front()); }

 private:
  static bool ShowsTime(const FormatSection& section) { return section.Has("ymdhs["); }
  const FormatSection& SectionFor(double number) const;

  std::vector<FormatSection> sections_;  // For numbers; at least one.
  FormatSection text_section_;
};

}  // namespace fabsched::client
