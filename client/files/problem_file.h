#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "client/files/read_options.h"
#include "client/files/text_file.h"
#include "client/text/wall_clock.h"
#include "fabsched/v1/problem.pb.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client {

struct ProblemFile {
  v1::Problem problem;
  std::string name;
  std::vector<int> job_lines;                // For a table, the line of each job.
  std::optional<WallClock> clock;            // Unset if the times are plain numbers.
  std::vector<std::vector<int>> step_lines;  // Of each job, if the table has a row for each step.
  // With skip_bad_jobs, the faults of each job whose rows could not be read, by its index.
  std::map<size_t, std::string> unread_jobs;

  // The service's error, with the file's line added wherever it speaks of jobs[i].
  absl::Status WithJobLines(const absl::Status& status) const;
  std::string WithJobLines(absl::string_view message) const;

  // Gives the jobs that were skipped for a fault in their rows that fault as their description.
  void ExplainUnreadJobs(google::protobuf::RepeatedPtrField<v1::SkippedJob>& skipped) const;
};

// Reads a Problem as JSON, or jobs as CSV or xlsx. The content decides which.
absl::StatusOr<ProblemFile> ParseProblem(const std::string& name, absl::string_view bytes,
                                         const ReadOptions& options, Notes& notes);

// The same for a file, or standard input for "-".
absl::StatusOr<ProblemFile> ReadProblem(const std::string& path, const ReadOptions& options,
                                        Notes& notes);

}  // namespace fabsched::client
