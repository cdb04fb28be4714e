#pragma once

#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "client/files/job_table.h"
#include "client/files/problem_clock.h"
#include "client/files/text_file.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// Adds the table's jobs to a problem that has its stages, rules and objective, as docs/files.md
// describes, and returns the line of each. An error lists the first several faults, each with its
// line and column. Whether the values make a valid problem is for the service to say.
absl::StatusOr<std::vector<int>> AddJobs(JobTable table, std::optional<char> decimal_mark,
                                         ProblemClock& clock, v1::Problem& problem, Notes& notes);

// The unit in the title of the first stage's time or, failing that, of a later one or the release.
std::optional<absl::Duration> TimeUnitOf(const JobTable& table);

}  // namespace fabsched::client
