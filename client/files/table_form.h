#pragma once

#include "absl/status/status.h"
#include "client/files/job_table.h"
#include "client/files/problem_clock.h"
#include "client/files/read_options.h"
#include "client/files/text_file.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// Decides whether a row is a job or a step, finds the columns that this calls for, and removes the
// rows that are neither. A list of lots often has a "Step" or a "Stage" that only says where each
// lot is, so a table that can be read with a row for each job is read so.
absl::Status SettleForm(const ReadOptions& options, const v1::Problem& shop,
                        const ProblemClock& clock, JobTable& table, Notes& notes);

}  // namespace fabsched::client
