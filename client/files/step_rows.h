// Tables with a row for each step, as routings and dispatch lists are exported.
#pragma once

#include <vector>

#include "absl/status/statusor.h"
#include "client/files/job_table.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// The stage with this id or, failing that, this number. An error gives the cause but no place.
absl::StatusOr<int> StageNamed(absl::string_view cell, const v1::Problem& shop);

// The rows of each job, in the order of its route. The jobs are in the order of their first rows.
std::vector<JobRows> RowsByJob(const JobTable& table);

}  // namespace fabsched::client
