#pragma once

#include <vector>

#include "absl/status/status.h"
#include "client/files/job_table.h"
#include "client/files/read_options.h"
#include "client/files/text_file.h"

namespace fabsched::client {

// Those with exactly this title or number or, failing that, with a title spelt much the same.
std::vector<size_t> ColumnsTitled(const CsvRow& header, absl::string_view title);

// Gives each field of a job its column: the chosen one, or else the one whose title names it.
absl::Status AssignColumns(const ColumnChoices& choices, JobTable& table, Notes& notes);

// Makes it a table with a row for each step, and gives the fields of steps their columns too.
absl::Status AssignStepColumns(const ColumnChoices& choices, JobTable& table, Notes& notes);

// Says which columns are ignored, and which are read under another name.
void NoteColumns(const JobTable& table, Notes& notes);

// The columns for the id, the size and the time at each stage or step are required.
absl::Status CheckRequiredColumns(const JobTable& table, int stage_count);

}  // namespace fabsched::client
