// What the subcommands do, apart from the parsing of their flags. Errors are as Command::run
// reports them.
#pragma once

#include <string>

#include "absl/status/status.h"
#include "client/connection/connection.h"
#include "client/files/problem_file.h"
#include "client/generate/generate.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client {

enum class Format { kTable, kJson, kJsonl, kCsv };

// What `solve` and `evaluate` share.
struct CommonArguments {
  std::string problem_path;
  ReadOptions reading;
  ConnectionOptions connection;
  Format format = Format::kTable;
  std::string report_path;
  std::string schedule_path;  // The schedule to evaluate or, if given, to start from.
  std::string previous_path;  // The plan that the floor is following.
};

absl::Status RunSolve(const CommonArguments& arguments, const v1::SolveOptions& options);
absl::Status RunEvaluate(const CommonArguments& arguments);
absl::Status RunGenerate(const GenerateOptions& options);

}  // namespace fabsched::client
