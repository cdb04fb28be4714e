#include "client/files/problem_file.h"

#include <re2/re2.h>

#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "client/files/csv_header.h"
#include "client/files/jobs_csv.h"
#include "client/files/problem_clock.h"
#include "client/files/problem_json.h"
#include "client/files/problem_notes.h"
#include "client/files/read_file.h"
#include "client/files/workbook.h"
#include "client/status_macros.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

bool LooksLikeJson(const TextFile& file) {
  absl::string_view text = Trimmed(file.text);
  if (absl::ConsumePrefix(&text, "[")) text = Trimmed(text);
  if (absl::StartsWith(text, "{")) return true;
  // Broken JSON deserves an error about JSON, but a name alone does not make a CSV into it.
  return absl::EndsWithIgnoreCase(file.name, ".json") && absl::StrContains(text, '{');
}

absl::StatusOr<v1::Problem> ReadShopFile(const ReadOptions& options, ProblemClock& clock,
                                         Notes& notes) {
  FABSCHED_ASSIGN_OR_RETURN(const TextFile file,
                            ReadTextFile(options.shop.path, notes, options.encoding));
  FABSCHED_ASSIGN_OR_RETURN(v1::Problem shop, ParseProblemJson(file, clock));
  if (shop.stages().empty() || !shop.jobs().empty()) {
    return absl::InvalidArgumentError(
        absl::StrCat("--shop: ", file.name, R"( must have "stages" and no "jobs")"));
  }
  return shop;
}

// It has no stages if the options give none.
absl::StatusOr<v1::Problem> ReadShop(const ReadOptions& options, ProblemClock& clock,
                                     Notes& notes) {
  const auto& [path, machines, capacities] = options.shop;
  if (!path.empty()) return ReadShopFile(options, clock, notes);
  const bool one_capacity = capacities.size() == 1;
  if (!one_capacity && capacities.size() != machines.size()) {
    return absl::InvalidArgumentError(
        "--capacity: give one number, or one for each stage of --machines");
  }
  v1::Problem shop;
  for (size_t i = 0; i < machines.size(); ++i) {
    v1::Stage& stage = *shop.add_stages();
    stage.set_machine_count(machines[i]);
    stage.set_capacity(capacities[one_capacity ? 0 : i]);
  }
  return shop;
}

void ApplyRulesAndAims(const ReadOptions& options, v1::Problem& problem) {
  if (options.rebatching) problem.set_rebatching(true);
  if (options.skip_bad_jobs) problem.set_skip_bad_jobs(true);
  if (options.objective) *problem.mutable_objective() = *options.objective;
}

absl::StatusOr<ProblemFile> FromJson(const TextFile& file, const ReadOptions& options,
                                     ProblemClock& clock, Notes& notes) {
  if (!options.columns.empty()) {
    return absl::InvalidArgumentError(
        absl::StrCat("--column: ", file.name, " is JSON, which has no columns"));
  }
  FABSCHED_ASSIGN_OR_RETURN(const v1::Problem shop, ReadShop(options, clock, notes));
  ProblemFile result{.name = file.name};
  FABSCHED_ASSIGN_OR_RETURN(result.problem, ParseProblemJson(file, clock));
  if (!result.problem.stages().empty() && !shop.stages().empty()) {
    return absl::InvalidArgumentError(absl::StrCat(
        file.name, " has stages of its own. Leave out --shop, --machines and --capacity"));
  }
  // Two objectives must not mix, as a merge would have them.
  if (shop.has_objective()) result.problem.clear_objective();
  if (shop.has_previous_schedule()) result.problem.clear_previous_schedule();
  result.problem.MergeFrom(shop);
  ApplyRulesAndAims(options, result.problem);
  return result;
}

absl::StatusOr<ProblemFile> FromTable(JobTable table, const ReadOptions& options,
                                      ProblemClock& clock, Notes& notes) {
  if (options.shop.path.empty() && options.shop.machines.empty()) {
    return absl::InvalidArgumentError(
        absl::StrCat(table.name,
                     " is not JSON, and a table of jobs needs a shop. Add --shop FILE.json, or "
                     "--machines and --capacity, as in --machines 2,3 --capacity 6"));
  }
  if (const std::optional<absl::Duration> unit = TimeUnitOf(table)) clock.SuggestUnit(*unit);
  ProblemFile result{.name = table.name};
  FABSCHED_ASSIGN_OR_RETURN(result.problem, ReadShop(options, clock, notes));
  ApplyRulesAndAims(options, result.problem);
  FABSCHED_RETURN_IF_ERROR(AddJobs(std::move(table), options, clock, result, notes));
  return result;
}

absl::StatusOr<ProblemFile> FromBytes(const std::string& name, absl::string_view bytes,
                                      const ReadOptions& options, ProblemClock& clock,
                                      Notes& notes) {
  if (IsZipArchive(bytes)) {
    FABSCHED_ASSIGN_OR_RETURN(JobTable table, ReadWorkbook(name, bytes, options, notes));
    return FromTable(std::move(table), options, clock, notes);
  }
  FABSCHED_ASSIGN_OR_RETURN(const TextFile file, DecodeText(name, bytes, notes, options.encoding));
  if (!options.sheet.empty()) {
    return absl::InvalidArgumentError(absl::StrCat("--sheet: ", name, " is not a workbook"));
  }
  if (LooksLikeJson(file)) return FromJson(file, options, clock, notes);
  FABSCHED_ASSIGN_OR_RETURN(JobTable table, ReadJobTable(file, options.columns, notes));
  return FromTable(std::move(table), options, clock, notes);
}

// Each i for which the service's message speaks of list[i], outside the ids that it quotes.
std::vector<size_t> IndicesNamedIn(absl::string_view message, absl::string_view list) {
  static constexpr LazyRE2 kEntry = {R"("(?:[^"\\]|\\.)*"|(\w+)\[(\d{1,9})\])"};
  std::vector<size_t> indices;
  re2::StringPiece rest(message.data(), message.size());
  std::string name;
  std::string digits;
  while (RE2::FindAndConsume(&rest, *kEntry, &name, &digits)) {
    if (name == list) indices.push_back(std::stoul(digits));
  }
  return indices;
}

// The lines of the steps or, failing those, of the jobs that one fault names.
std::vector<int> LinesNamedIn(absl::string_view fault, const ProblemFile& file) {
  const auto lines_of = [](const std::vector<size_t>& indices, const std::vector<int>& all) {
    std::vector<int> lines;
    for (const size_t i : indices) {
      if (i < all.size()) lines.push_back(all[i]);
    }
    return lines;
  };
  const std::vector<size_t> jobs = IndicesNamedIn(fault, "jobs");
  if (jobs.size() == 1 && jobs.front() < file.step_lines.size()) {
    std::vector<int> lines =
        lines_of(IndicesNamedIn(fault, "steps"), file.step_lines[jobs.front()]);
    if (!lines.empty()) return lines;
  }
  return lines_of(jobs, file.job_lines);
}

}  // namespace

absl::Status ProblemFile::WithJobLines(const absl::Status& status) const {
  if (!absl::IsInvalidArgument(status)) return status;
  return absl::InvalidArgumentError(WithJobLines(status.message()));
}

std::string ProblemFile::WithJobLines(absl::string_view message) const {
  std::vector<std::string> faults = absl::StrSplit(message, '\n');
  for (std::string& fault : faults) {
    const std::vector<int> lines = LinesNamedIn(fault, *this);
    if (lines.empty()) continue;
    fault = absl::StrCat(name, lines.size() > 1 ? ", lines " : ", line ",
                         absl::StrJoin(lines, " and "), ": ", fault);
  }
  return absl::StrJoin(faults, "\n");
}

void ProblemFile::ExplainUnreadJobs(
    google::protobuf::RepeatedPtrField<v1::SkippedJob>& skipped) const {
  for (v1::SkippedJob& job : skipped) {
    const std::vector<size_t> named = IndicesNamedIn(job.description(), "jobs");
    const auto unread = named.empty() ? unread_jobs.end() : unread_jobs.find(named.front());
    if (unread != unread_jobs.end()) job.set_description(unread->second);
  }
}

absl::StatusOr<ProblemFile> ParseProblem(const std::string& name, absl::string_view bytes,
                                         const ReadOptions& options, Notes& notes) {
  FABSCHED_ASSIGN_OR_RETURN(ProblemClock clock, ProblemClock::Create(options.clock));
  FABSCHED_ASSIGN_OR_RETURN(ProblemFile file, FromBytes(name, bytes, options, clock, notes));
  FABSCHED_ASSIGN_OR_RETURN(file.clock, clock.Finish(file.problem, notes));
  NoteLikelySlips(file, notes);
  return file;
}

absl::StatusOr<ProblemFile> ReadProblem(const std::string& path, const ReadOptions& options,
                                        Notes& notes) {
  FABSCHED_ASSIGN_OR_RETURN(const std::string bytes, ReadFile(path));
  return ParseProblem(NameOfFile(path), bytes, options, notes);
}

}  // namespace fabsched::client
