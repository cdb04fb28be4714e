#include "client/files/problem_file.h"

#include <map>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "client/files/jobs_csv.h"
#include "client/files/json.h"
#include "client/status_macros.h"
#include "client/text/printable.h"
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

absl::StatusOr<v1::Problem> ReadShopFile(const std::string& path, Notes& notes) {
  FABSCHED_ASSIGN_OR_RETURN(const TextFile file, ReadTextFile(path, notes));
  v1::Problem shop;
  FABSCHED_RETURN_IF_ERROR(ParseJson(file, file.text, shop));
  if (shop.stages().empty() || !shop.jobs().empty()) {
    return absl::InvalidArgumentError(
        absl::StrCat("--shop: ", file.name, R"( must have "stages" and no "jobs")"));
  }
  return shop;
}

// It has no stages if the options give none.
absl::StatusOr<v1::Problem> ReadShop(const ShopOptions& options, Notes& notes) {
  if (!options.path.empty()) return ReadShopFile(options.path, notes);
  const bool one_capacity = options.capacities.size() == 1;
  if (!one_capacity && options.capacities.size() != options.machines.size()) {
    return absl::InvalidArgumentError(
        "--capacity: give one number, or one for each stage of --machines");
  }
  v1::Problem shop;
  for (size_t i = 0; i < options.machines.size(); ++i) {
    v1::Stage& stage = *shop.add_stages();
    stage.set_machine_count(options.machines[i]);
    stage.set_capacity(options.capacities[one_capacity ? 0 : i]);
  }
  return shop;
}

absl::Status AddJson(const TextFile& file, ProblemFile& result) {
  v1::Problem parsed;
  FABSCHED_RETURN_IF_ERROR(ParseJson(file, file.text, parsed));
  if (!parsed.stages().empty() && !result.problem.stages().empty()) {
    return absl::InvalidArgumentError(absl::StrCat(
        file.name, " has stages of its own. Leave out --shop, --machines and --capacity"));
  }
  parsed.MergeFrom(result.problem);
  result.problem = std::move(parsed);
  return absl::OkStatus();
}

absl::Status AddCsv(const TextFile& file, ProblemFile& result, Notes& notes) {
  if (result.problem.stages().empty()) {
    return absl::InvalidArgumentError(
        absl::StrCat(file.name,
                     " is not JSON, and a CSV of jobs needs a shop. Add --shop FILE.json, or "
                     "--machines and --capacity, as in --machines 2,3 --capacity 6"));
  }
  FABSCHED_ASSIGN_OR_RETURN(CsvJobs csv, ParseJobsCsv(file, result.problem.stages_size(), notes));
  for (v1::Job& job : csv.jobs) *result.problem.add_jobs() = std::move(job);
  result.job_lines = std::move(csv.lines);
  return absl::OkStatus();
}

// Names are compared exactly, so a slip in one would silently cost whole batches.
void NoteLookalikeFamilies(const ProblemFile& file, Notes& notes) {
  std::map<std::string, absl::string_view> first_spelling;
  for (const v1::Job& job : file.problem.jobs()) {
    const std::string folded = absl::AsciiStrToLower(absl::StripSuffix(Trimmed(job.family()), "."));
    const absl::string_view first = first_spelling.try_emplace(folded, job.family()).first->second;
    if (first == job.family()) continue;
    notes.push_back(absl::StrCat(file.name, ": the families ", Quoted(first), " and ",
                                 Quoted(job.family()), " look alike, but will not share a batch"));
    return;
  }
}

// The lines of the jobs that one fault names.
std::vector<int> LinesNamedIn(absl::string_view fault, const std::vector<int>& job_lines) {
  std::vector<int> lines;
  const std::vector<absl::string_view> pieces = absl::StrSplit(fault, "jobs[");
  for (size_t i = 1; i < pieces.size(); ++i) {
    size_t job = 0;
    if (absl::SimpleAtoi(pieces[i].substr(0, pieces[i].find(']')), &job) &&
        job < job_lines.size()) {
      lines.push_back(job_lines[job]);
    }
  }
  return lines;
}

}  // namespace

absl::Status ProblemFile::WithJobLines(const absl::Status& status) const {
  if (!absl::IsInvalidArgument(status)) return status;
  std::vector<std::string> faults = absl::StrSplit(status.message(), '\n');
  for (std::string& fault : faults) {
    const std::vector<int> lines = LinesNamedIn(fault, job_lines);
    if (lines.empty()) continue;
    fault = absl::StrCat(name, lines.size() > 1 ? ", lines " : ", line ",
                         absl::StrJoin(lines, " and "), ": ", fault);
  }
  return absl::InvalidArgumentError(absl::StrJoin(faults, "\n"));
}

absl::StatusOr<ProblemFile> ReadProblem(const std::string& path, const ReadOptions& options,
                                        Notes& notes) {
  FABSCHED_ASSIGN_OR_RETURN(const TextFile file, ReadTextFile(path, notes));
  ProblemFile result{.name = file.name};
  FABSCHED_ASSIGN_OR_RETURN(result.problem, ReadShop(options.shop, notes));
  FABSCHED_RETURN_IF_ERROR(LooksLikeJson(file) ? AddJson(file, result)
                                               : AddCsv(file, result, notes));
  if (options.rebatching) result.problem.set_rebatching(true);
  if (options.objective) *result.problem.mutable_objective() = *options.objective;
  if (options.now) result.problem.set_current_time(*options.now);
  NoteLookalikeFamilies(result, notes);
  return result;
}

}  // namespace fabsched::client
