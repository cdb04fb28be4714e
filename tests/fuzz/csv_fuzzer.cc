// Any bytes as a table of jobs, a problem and a stored result. docs/examples makes a good corpus.
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "client/files/problem_file.h"
#include "client/files/result_file.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

void Require(bool holds) {
  if (!holds) std::abort();
}

// An error blames the input, and is safe to show.
bool Accepted(const absl::Status& status) {
  Require(status.ok() || absl::IsInvalidArgument(status));
  for (const absl::string_view line : absl::StrSplit(status.message(), '\n')) {
    Require(Printable(line) == line);
  }
  return status.ok();
}

void CheckProblem(absl::string_view bytes) {
  const size_t stages = 1 + bytes.size() % 3;
  ReadOptions options = {.rebatching = stages == 3};
  if (!absl::StrContains(bytes, "stages"))
    options.shop = {.machines = std::vector(stages, 2), .capacities = {6}};
  if (bytes.size() % 2 == 0) options.clock.now = "2026-12-21 08:00";
  Notes notes;
  const absl::StatusOr<ProblemFile> file = ParseProblem("file", bytes, options, notes);
  for (const std::string& note : notes) Require(Printable(note) == note);
  if (!Accepted(file.status())) return;
  Require(file->job_lines.empty() || file->job_lines.size() == file->problem.jobs_size());
  Require(v1::Problem().ParseFromString(file->problem.SerializeAsString()));  // Checks its UTF-8.
}

void CheckFile(absl::string_view bytes) {
  CheckProblem(bytes);
  Notes notes;
  const absl::StatusOr<TextFile> file = DecodeText("file", bytes, notes);
  if (Accepted(file.status())) Accepted(ParseSchedule(*file, notes).status());
}

}  // namespace
}  // namespace fabsched::client

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  fabsched::client::CheckFile({reinterpret_cast<const char*>(data), size});
  return 0;
}
