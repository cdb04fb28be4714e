#include "client/commands/inputs.h"

#include <algorithm>
#include <array>
#include <filesystem>

#include "absl/strings/str_cat.h"
#include "client/commands/results.h"
#include "client/files/result_file.h"
#include "client/messages.h"
#include "client/output/console.h"
#include "client/status_macros.h"

namespace fabsched::client {
namespace {

absl::StatusOr<Inputs> ReadFiles(const CommonArguments& arguments, Notes& notes) {
  Inputs inputs;
  FABSCHED_ASSIGN_OR_RETURN(inputs.file,
                            ReadProblem(arguments.problem_path, arguments.reading, notes));
  if (!arguments.previous_path.empty()) {
    FABSCHED_ASSIGN_OR_RETURN(
        *inputs.file.problem.mutable_previous_schedule(),
        ReadSchedule(arguments.previous_path, notes, arguments.reading.encoding));
    ClearFindings(*inputs.file.problem.mutable_previous_schedule());
  }
  if (!arguments.schedule_path.empty()) {
    FABSCHED_ASSIGN_OR_RETURN(
        inputs.schedule, ReadSchedule(arguments.schedule_path, notes, arguments.reading.encoding));
    ClearFindings(*inputs.schedule);
  }
  return inputs;
}

}  // namespace

absl::StatusOr<Inputs> ReadInputs(const CommonArguments& arguments) {
  const std::array paths = {arguments.problem_path, arguments.reading.shop.path,
                            arguments.schedule_path, arguments.previous_path};
  if (std::ranges::count(paths, "-") > 1) {
    return absl::InvalidArgumentError("only one file can be - for standard input");
  }
  for (const std::string& path : paths) {
    if (std::error_code missing;
        std::filesystem::equivalent(path, arguments.report_path, missing)) {
      return absl::InvalidArgumentError(
          absl::StrCat("--report would overwrite the input ", path, ". Give it another name"));
    }
  }
  FABSCHED_RETURN_IF_ERROR(CheckReportPath(arguments.report_path));

  Notes notes;
  absl::StatusOr<Inputs> inputs = ReadFiles(arguments, notes);
  for (const std::string& note : notes) WriteMessage(note);
  return inputs;
}

}  // namespace fabsched::client
