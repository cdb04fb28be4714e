#pragma once

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/files/job_table.h"
#include "client/files/read_options.h"
#include "client/files/text_file.h"

namespace fabsched::client {

// Finds the separator, the row of titles, and the column of each field.
absl::StatusOr<JobTable> ReadJobTable(const TextFile& file, const ColumnChoices& choices,
                                      Notes& notes);

// The same for the rows of a sheet.
absl::StatusOr<JobTable> ReadJobTable(std::string name, std::vector<CsvRow> rows,
                                      const ColumnChoices& choices, Notes& notes);

}  // namespace fabsched::client
