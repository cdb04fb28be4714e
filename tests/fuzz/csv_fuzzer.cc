// Any bytes as a file of jobs (CSV in any encoding, xlsx or JSON) and as a stored result.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "client/files/problem_file.h"
#include "client/files/result_file.h"
#include "client/text/printable.h"
#include "tests/fuzz/pack_workbook.h"

namespace fabsched::client {
namespace {

void Require(bool holds, absl::string_view what, absl::string_view text = "") {
  if (holds) return;
  std::cerr << "Broken promise: " << what << '\n' << Printable(text) << '\n';
  std::abort();
}

void RequireSafeToShow(absl::string_view text) {
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    Require(Printable(line) == line, "a message is safe to show", line);
  }
}

bool Accepted(const absl::Status& status) {
  Require(status.ok() || absl::IsInvalidArgument(status), "an error blames the input",
          status.message());
  RequireSafeToShow(status.message());
  return status.ok();
}

// No flag leaves the result to this computer's clock or time zone.
ReadOptions UsualOptions(absl::string_view bytes) {
  ReadOptions options = {.clock = {.now = "2026-12-21 06:00", .unit = absl::Minutes(1)}};
  absl::LoadTimeZone("Europe/Berlin", &options.clock.zone.emplace());
  if (!absl::StartsWith(bytes, "{")) options.shop = {.machines = {1, 1}, .capacities = {6}};
  return options;
}

// The size of a file chooses them, so that the corpus holds plain files.
ReadOptions OddOptions(absl::string_view bytes) {
  const size_t size = bytes.size();
  const auto one_of = [size](const auto& values) { return values.at(size % values.size()); };
  ReadOptions options = UsualOptions(bytes);
  options.rebatching = true;
  options.skip_bad_jobs = size % 3 != 0;
  if (size % 4 == 0) options.shop = {std::string(), std::vector<int>(size % 11, 1), {6}};
  options.clock.now = one_of(std::array{"2026-10-25 02:30", "2026-03-29 01:30", "480", "", "0"});
  if (size % 2 == 0) options.clock.unit.reset();
  if (size % 7 == 0) options.clock.date_order = static_cast<DateOrder>(size % 3);
  if (size % 13 == 0) options.encoding = one_of(std::array{"shift-jis", "gbk", "utf-16le"});
  if (size % 17 == 0) options.decimal_mark = one_of(std::array{',', '.', ','});
  if (size % 19 == 0) options.sheet = one_of(std::array{"2", "Lots", "0"});
  return options;
}

void CheckProblem(absl::string_view bytes, const ReadOptions& options) {
  Notes notes;
  const absl::StatusOr<ProblemFile> file = ParseProblem("file", bytes, options, notes);
  std::ranges::for_each(notes, RequireSafeToShow);
  if (!Accepted(file.status())) return;
  Require(file->job_lines.empty() || file->job_lines.size() == file->problem.jobs_size(),
          "each job of a table has its line");
  for (const auto& [job, faults] : file->unread_jobs) RequireSafeToShow(faults);
  Require(v1::Problem().ParseFromString(file->problem.SerializeAsString()), "all text is UTF-8");
}

void CheckResult(absl::string_view bytes) {
  Notes notes;
  const absl::StatusOr<TextFile> file = DecodeText("file", bytes, notes);
  if (Accepted(file.status())) Accepted(ParseSchedule(*file, notes).status());
}

// A change to a packed workbook would only break its checksums, so XML is packed here. Now and then
// the archive's directory, which is at its end, is damaged too.
std::string AsFile(absl::string_view input) {
  if (!absl::StartsWith(input, "<x")) return std::string(input);
  std::string workbook = PackWorkbook(input);
  if (input.size() % 23 == 0) {
    workbook[workbook.size() - 1 - static_cast<uint8_t>(input.back()) % 160] ^= '\x7f';
  }
  return workbook;
}

void CheckFile(absl::string_view input) {
  const std::string file = AsFile(input);
  CheckProblem(file, UsualOptions(input));
  CheckProblem(file, OddOptions(input));
  CheckResult(file);
}

}  // namespace
}  // namespace fabsched::client

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  fabsched::client::CheckFile({reinterpret_cast<const char*>(data), size});
  return 0;
}
