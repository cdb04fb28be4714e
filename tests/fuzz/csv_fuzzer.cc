// Any bytes as a CSV of jobs, a problem and a stored result. docs/examples makes a good corpus.
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "absl/strings/str_split.h"
#include "client/files/jobs_csv.h"
#include "client/files/json.h"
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

void CheckCsv(const TextFile& file, int stages) {
  Notes notes;
  const absl::StatusOr<CsvJobs> csv = ParseJobsCsv(file, stages, notes);
  if (!Accepted(csv.status())) return;
  Require(csv->jobs.size() == csv->lines.size());
  for (const v1::Job& job : csv->jobs) {
    Require(job.stage_times_size() == stages && std::isfinite(job.stage_times(0)));
    Require(v1::Job().ParseFromString(job.SerializeAsString()));  // Which checks its UTF-8.
  }
}

void CheckFile(absl::string_view bytes) {
  Notes notes;
  const absl::StatusOr<TextFile> file = DecodeText("file", bytes, notes);
  if (!Accepted(file.status())) return;
  CheckCsv(*file, 1 + static_cast<int>(bytes.size() % 2));
  v1::Problem problem;
  Accepted(ParseJson(*file, file->text, problem));
  Accepted(ParseSchedule(*file, notes).status());
}

}  // namespace
}  // namespace fabsched::client

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  fabsched::client::CheckFile({reinterpret_cast<const char*>(data), size});
  return 0;
}
