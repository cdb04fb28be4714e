#pragma once

#include <optional>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace fabsched::client {

// Reads numbers as spreadsheets write them in any country: 1234.5, 1,234.5, 1.234,5, 1 234,5 or
// 1.2345E+03. Only the likes of 1,234 and 1.234 have two readings; the file's other numbers choose.
class NumberReader {
 public:
  explicit NumberReader(char separator, std::optional<char> decimal_mark = std::nullopt)
      : separator_(separator), decimal_mark_(decimal_mark) {}

  // Whether the cell has at least one reading.
  static bool IsNumber(absl::string_view cell);

  // Every number of the file must be observed before any is read.
  void Observe(absl::string_view cell);

  bool saw_a_mark() const { return saw_decimal_point_ || saw_decimal_comma_; }

  // With `percent`, 62.4 gives exactly what 0.624 would. An error gives the cause but no place.
  absl::StatusOr<double> Read(absl::string_view cell, bool percent = false) const;

 private:
  std::optional<char> DecimalMarkOfFile() const;

  char separator_;
  std::optional<char> decimal_mark_;  // If the user has named it.
  bool saw_decimal_point_ = false;
  bool saw_decimal_comma_ = false;
};

}  // namespace fabsched::client
