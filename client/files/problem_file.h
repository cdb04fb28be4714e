#pragma once

#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "client/files/text_file.h"
#include "client/text/wall_clock.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// The machines for a file that holds only jobs: either `path` or the other two.
struct ShopOptions {
  std::string path;             // A Problem without jobs.
  std::vector<int> machines;    // One count for each stage.
  std::vector<int> capacities;  // One for each stage, or one for all.
};

struct ProblemFile {
  v1::Problem problem;
  std::string name;
  std::vector<int> job_lines;      // For a CSV, the line of each job.
  std::optional<WallClock> clock;  // Unset if the times are plain numbers.

  // The service's error, with the file's line added wherever it speaks of jobs[i].
  absl::Status WithJobLines(const absl::Status& status) const;
};

// Reads a Problem as JSON, or a CSV of jobs. The content decides which.
absl::StatusOr<ProblemFile> ReadProblem(const std::string& path, const ShopOptions& shop,
                                        Notes& notes);

}  // namespace fabsched::client
