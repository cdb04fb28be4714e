#include "client/files/result_file.h"

#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "client/files/json.h"
#include "client/status_macros.h"
#include "client/text/utf8.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client {
namespace {

absl::StatusOr<v1::Schedule> ParseOneResult(const TextFile& file, absl::string_view json) {
  v1::SolveResponse response;
  absl::Status as_response = ParseJson(file, json, response);
  if (as_response.ok() && response.has_schedule()) return response.schedule();
  if (absl::StrContains(json, "\"schedule\"") && !as_response.ok()) return as_response;
  if (!absl::StrContains(json, "\"batches\"")) {
    return absl::InvalidArgumentError(absl::StrCat(
        file.name, " holds no schedule. Give what `fabsched solve --format json` wrote"));
  }
  v1::Schedule schedule;
  FABSCHED_RETURN_IF_ERROR(ParseJson(file, json, schedule));
  return schedule;
}

}  // namespace

absl::StatusOr<v1::Schedule> ParseSchedule(const TextFile& file, Notes& notes) {
  const std::vector<absl::string_view> lines =
      absl::StrSplit(file.text, '\n', absl::SkipWhitespace());
  // Within one JSON value, a comma would have to come between these two braces.
  const bool one_per_line = lines.size() > 1 && absl::EndsWith(Trimmed(lines[0]), "}") &&
                            absl::StartsWith(Trimmed(lines[1]), "{");
  if (!one_per_line) return ParseOneResult(file, file.text);

  absl::StatusOr<v1::Schedule> last = ParseOneResult(file, lines.back());
  if (last.ok() || absl::EndsWith(file.text, "\n")) return last;
  // A run that was killed leaves half a line, and the line before it is as good a schedule.
  notes.push_back(absl::StrCat(file.name, ": the last line is cut short; used the one before"));
  return ParseOneResult(file, lines[lines.size() - 2]);
}

absl::StatusOr<v1::Schedule> ReadSchedule(const std::string& path, Notes& notes,
                                          absl::string_view encoding) {
  FABSCHED_ASSIGN_OR_RETURN(const TextFile file, ReadTextFile(path, notes, encoding));
  return ParseSchedule(file, notes);
}

}  // namespace fabsched::client
