#include "client/commands/results.h"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/time/clock.h"
#include "client/files/json.h"
#include "client/output/console.h"
#include "client/output/dispatch_list.h"
#include "client/output/schedule_table.h"

namespace fabsched::client {
namespace {

absl::Status CannotWriteReport(const std::string& path, int error) {
  return absl::InvalidArgumentError(
      absl::StrCat("cannot write the report ", path, ": ", std::strerror(error)));
}

}  // namespace

absl::Status CheckReportPath(const std::string& path) {
  if (path.empty()) return absl::OkStatus();
  std::error_code missing;
  if (std::filesystem::is_directory(path, missing)) return CannotWriteReport(path, EISDIR);
  if (std::filesystem::exists(std::filesystem::symlink_status(path, missing))) {
    return access(path.c_str(), W_OK) == 0 ? absl::OkStatus() : CannotWriteReport(path, errno);
  }
  if (!std::ofstream(path)) return CannotWriteReport(path, errno);
  std::filesystem::remove(path, missing);
  return absl::OkStatus();
}

absl::Status WriteReport(const std::string& path, const ProblemFile& file,
                         const v1::SolveResponse& result, std::span<const ConvergencePoint> curve) {
  if (path.empty()) return absl::OkStatus();
  const std::string page = RenderReport(file.problem, result, curve, file.clock, absl::Now());
  std::ofstream report(path, std::ios::binary);
  if (!(report << page << std::flush)) return CannotWriteReport(path, errno);
  WriteMessage(absl::StrCat("wrote the report ", path));
  return absl::OkStatus();
}

void ShowSkippedJobs(const ProblemFile& file,
                     const google::protobuf::RepeatedPtrField<v1::SkippedJob>& skipped) {
  constexpr int kMaxShown = 20;
  for (int shown = 0; const v1::SkippedJob& job : skipped) {
    if (shown++ == kMaxShown) {
      WriteMessage("more jobs were skipped; --format json lists them");
      return;
    }
    const std::string faults = file.WithJobLines(job.description());
    for (const absl::string_view fault : absl::StrSplit(faults, '\n')) {
      WriteMessage(absl::StrCat("skipped: ", fault));
    }
  }
}

absl::Status PrintResult(Format format, const ProblemFile& file, const v1::SolveResponse& result) {
  switch (format) {
    case Format::kJson:
      return WriteResult(ToJsonDocument(result));
    case Format::kJsonl:
      return WriteResult(ToJsonLine(result));
    case Format::kCsv:
      return WriteResult(RenderDispatchList(file.problem, result.schedule(), file.clock));
    case Format::kTable:
      break;
  }
  return WriteResult(RenderTable(file.problem, result, DisplayOf(STDOUT_FILENO), file.clock));
}

absl::Status FirstError(std::initializer_list<absl::Status> statuses) {
  for (const absl::Status& status : statuses) {
    if (!status.ok() && !absl::IsCancelled(status)) return status;
  }
  return absl::OkStatus();
}

}  // namespace fabsched::client
