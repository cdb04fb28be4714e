#pragma once

#include <span>
#include <string>

#include "absl/status/status.h"
#include "client/commands/commands.h"
#include "client/files/problem_file.h"
#include "client/report/report.h"

namespace fabsched::client {

// Whether a report could be written at `path`, which may be empty for none. Changes nothing.
absl::Status CheckReportPath(const std::string& path);

// Writes the report, if `path` is not empty, and names it on standard error.
absl::Status WriteReport(const std::string& path, const ProblemFile& file,
                         const v1::SolveResponse& result, std::span<const ConvergencePoint> curve);

// Writes the cause of each to standard error, with its line if the file is a table.
void ShowSkippedJobs(const ProblemFile& file,
                     const google::protobuf::RepeatedPtrField<v1::SkippedJob>& skipped);

// Writes a result to standard output.
absl::Status PrintResult(Format format, const ProblemFile& file, const v1::SolveResponse& result);

// The first that is an error. A reader who has gone is none.
absl::Status FirstError(std::initializer_list<absl::Status> statuses);

}  // namespace fabsched::client
