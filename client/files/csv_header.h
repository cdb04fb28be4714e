#pragma once

#include <array>
#include <optional>

#include "absl/status/statusor.h"
#include "client/files/csv_rows.h"
#include "client/files/csv_titles.h"
#include "client/files/text_file.h"

namespace fabsched::client {

struct CsvHeader {
  char separator = ',';
  CsvRow row;
  std::array<std::optional<size_t>, kJobFieldCount> columns;
  bool rate_in_percent = false;  // Its title says so.

  std::optional<size_t> column(JobField field) const { return columns[static_cast<size_t>(field)]; }
};

// Finds the separator, the row of titles, and the column of each field. The columns for the id,
// the size and the time at each stage are required.
absl::StatusOr<CsvHeader> FindCsvHeader(const TextFile& file, int stage_count, Notes& notes);

}  // namespace fabsched::client
