#pragma once

#include <vector>

#include "absl/status/statusor.h"
#include "client/files/text_file.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

struct CsvJobs {
  std::vector<v1::Job> jobs;
  std::vector<int> lines;  // One for each job.
};

// Reads a CSV of jobs for a shop of one or two stages, as docs/files.md describes. An error lists
// the first several faults, each with its line and column. Whether the values make a valid problem
// is for the service to say.
absl::StatusOr<CsvJobs> ParseJobsCsv(const TextFile& file, int stage_count, Notes& notes);

}  // namespace fabsched::client
