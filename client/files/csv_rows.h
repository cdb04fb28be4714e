#pragma once

#include <map>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/files/text_file.h"

namespace fabsched::client {

// Bounds the memory; the service's limit is far lower.
inline constexpr size_t kMaxTableRows = 1'000'000;

// In place of a separator: for columns that are lined up over a rule of dashes, and for a sheet.
inline constexpr char kAlignedColumns = ' ';
inline constexpr char kNoSeparator = '\0';

// What a number format makes of a value.
struct Shown {
  std::string text;
  bool wraps = false;  // It leaves out whole days or hours, as h:mm does from 24 hours on.
};

struct SheetCell {
  std::string value;  // In one form for each kind, such as 1234.5, 8% or 2026-12-21.
  Shown shown;
};

struct CsvRow {
  int line = 0;  // Where the row starts.
  int last_line = 0;
  std::vector<std::string> cells;  // Trimmed, and without the empty ones at the end.
  std::map<size_t, Shown> shown;   // By column, where a sheet shows a cell otherwise.

  absl::string_view cell(size_t column) const {
    return column < cells.size() ? absl::string_view(cells[column]) : "";
  }

  void Set(size_t column, std::string text);
};

// The 007 of ="007", which exports write so that a spreadsheet keeps the zeros.
absl::string_view Unwrapped(absl::string_view cell);

struct CsvRows {
  std::vector<CsvRow> rows;  // None is empty.
  absl::Status status;       // An error if a stray quote ended the reading early.
};

// Splits the file into cells, and stops after `max_rows` rows.
CsvRows SplitCsv(const TextFile& file, char separator, size_t max_rows);

// Whether the row is only a line drawn across the table.
bool IsRule(const CsvRow& row);

// "NAME, line 3, column 2: CAUSE", with the header's name for the column if there is one.
std::string CellMessage(absl::string_view name, int line, size_t column, absl::string_view title,
                        absl::string_view cause);

}  // namespace fabsched::client
