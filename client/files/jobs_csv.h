#pragma once

#include <optional>

#include "absl/status/status.h"
#include "client/files/job_table.h"
#include "client/files/problem_clock.h"
#include "client/files/problem_file.h"
#include "client/files/read_options.h"
#include "client/files/text_file.h"

namespace fabsched::client {

// Adds the table's jobs to a problem that has its stages, rules and objective, as docs/files.md
// describes. An error lists the first several faults, each with its line and column. Whether the
// values make a valid problem is for the service to say.
absl::Status AddJobs(JobTable table, const ReadOptions& options, ProblemClock& clock,
                     ProblemFile& file, Notes& notes);

// The unit in the title of the first stage's time or, failing that, of a later one or the release.
std::optional<absl::Duration> TimeUnitOf(const JobTable& table);

}  // namespace fabsched::client
