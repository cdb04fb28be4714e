#pragma once

#include "absl/status/status.h"
#include "client/files/cell_reader.h"
#include "client/files/job_table.h"
#include "client/files/problem_clock.h"
#include "client/files/text_file.h"

namespace fabsched::client {

// Refuses a column whose cells can each be read, but which as a whole seems to be about something
// else: prices for wear, 0830 for a number of minutes, a unit that is not known. Where the user has
// chosen the column, or no harm can come of it, a note is enough. An error is a FailedPrecondition
// if the column is about the field, and only its notation is in doubt.
absl::Status CheckMeaning(const JobTable& table, JobField field, CellReader& cells,
                          const ProblemClock& clock, Notes& notes);

}  // namespace fabsched::client
