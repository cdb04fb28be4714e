// What exports and spreadsheets write in a cell that has no value.
#pragma once

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "client/files/job_table.h"
#include "client/files/text_file.h"

namespace fabsched::client {

// The text of a formula that no spreadsheet has calculated yet.
inline constexpr absl::string_view kUncalculated = "#UNCALCULATED!";

// Refuses #N/A and its like, which tell that a value is missing and not that there is none.
absl::Status CheckNoSpreadsheetError(absl::string_view cell);

// Whether the cell says that there is no date or limit, as "unlimited" and 31.12.9999 do.
bool SaysNoLimit(absl::string_view cell);

// Empties the cells of the field's column that say it has no value. A note names all but the
// plainest, such as "n/a".
void ClearPlaceholders(JobField field, JobTable& table, Notes& notes);

}  // namespace fabsched::client
