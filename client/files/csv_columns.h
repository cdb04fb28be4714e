#pragma once

#include "absl/status/status.h"
#include "client/files/job_table.h"
#include "client/files/read_options.h"
#include "client/files/text_file.h"

namespace fabsched::client {

// Gives each field its column: the chosen one, or else the one whose title names it. Notes say
// which columns were ignored, and which were read under another name.
absl::Status AssignColumns(const ColumnChoices& choices, JobTable& table, Notes& notes);

// The columns for the id, the size and the time at each stage are required.
absl::Status CheckRequiredColumns(const JobTable& table, int stage_count);

}  // namespace fabsched::client
