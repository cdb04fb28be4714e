#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/files/csv_rows.h"
#include "client/files/xlsx_cells.h"
#include "client/files/xlsx_package.h"

namespace fabsched::client {

struct SheetRows {
  std::vector<CsvRow> rows;   // None is empty. A row's line is its number in the sheet.
  int64_t hidden = 0;         // How many of them a filter or a user has hidden.
  bool may_be_stale = false;  // It has formulas that a spreadsheet would calculate anew.
};

// A cell that is merged over several rows counts for each of them.
absl::StatusOr<SheetRows> ReadSheetRows(const std::string& part, const XlsxCells& cells,
                                        XlsxPackage& package);

}  // namespace fabsched::client
