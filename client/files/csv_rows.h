#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/files/text_file.h"

namespace fabsched::client {

struct CsvRow {
  int line = 0;                    // Where the row starts.
  std::vector<std::string> cells;  // Trimmed, and without the empty ones at the end.
};

struct CsvRows {
  std::vector<CsvRow> rows;  // None is empty.
  absl::Status status;       // An error if a stray quote ended the reading early.
};

// Splits the file into cells, and stops after `max_rows` rows.
CsvRows SplitCsv(const TextFile& file, char separator, size_t max_rows);

// "NAME, line 3, column 2: CAUSE", with the header's name for the column if there is one.
std::string CellMessage(const TextFile& file, int line, size_t column, absl::string_view title,
                        absl::string_view cause);

}  // namespace fabsched::client
