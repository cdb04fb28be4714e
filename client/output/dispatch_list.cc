#include "client/output/dispatch_list.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <tuple>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "client/output/journeys.h"
#include "client/text/printable.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

bool StartsFormula(absl::string_view text) {
  // Spreadsheets in East Asia take the full-width signs too.
  constexpr std::array<absl::string_view, 8> kSigns = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
  text = Trimmed(text.substr(std::min(text.find_first_not_of("\" "), text.size())));
  return std::ranges::any_of(kSigns,
                             [&](absl::string_view sign) { return absl::StartsWith(text, sign); });
}

std::string TextCell(absl::string_view text) {
  // Where the list separator is a semicolon, a spreadsheet starts a cell after each one.
  std::vector<std::string> parts = absl::StrSplit(Printable(text), ';');
  for (std::string& part : parts) {
    if (StartsFormula(part)) part.insert(0, 1, '\'');
  }
  std::string cell = absl::StrJoin(parts, ";");
  if (cell.find_first_of(",;\" ") == std::string::npos) return cell;
  return absl::StrCat("\"", absl::StrReplaceAll(cell, {{"\"", "\"\""}}), "\"");
}

// The shortest digits that read back as the same number.
std::string NumberCell(double number) {
  std::array<char, 32> digits{};
  const auto format =
      number < 1e15 && number > 1e-5 ? std::chars_format::fixed : std::chars_format::general;
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), number, format).ptr};
}

std::string OptionalCell(bool present, double number) { return present ? NumberCell(number) : ""; }

// Without any of this, the list has only the columns that its oldest readers know.
bool NeedsFloorColumns(const v1::Problem& problem) {
  const auto prepares = [](const v1::Stage& stage) {
    return stage.has_cleaning() || !stage.setups().empty();
  };
  const auto has_limits = [](const v1::Job& job) {
    return job.has_due_time() || job.has_deadline() || !job.steps().empty();
  };
  return problem.rebatching() || problem.has_previous_schedule() ||
         std::ranges::any_of(problem.stages(), prepares) ||
         std::ranges::any_of(problem.jobs(), has_limits);
}

constexpr const char* kFloorColumns =
    ",clean_first,setup_time,wait,max_wait,overrun,due_time,tardiness,moved";

// What concerns a job's end stands in its last row alone, so that the columns can be summed.
std::string FloorCells(const Journey& journey, const Visit& visit) {
  const bool last = !journey.visits.empty() && &visit == &journey.visits.back();
  const bool due = journey.job->has_due_time();
  return absl::StrCat(",", visit.operation->clean_first() ? "1," : "0,",
                      NumberCell(visit.operation->setup_time()), ",", NumberCell(visit.wait), ",",
                      OptionalCell(visit.step->has_max_wait(), visit.step->max_wait()), ",",
                      NumberCell(visit.overrun + (last ? journey.deadline_overrun : 0)), ",",
                      OptionalCell(due, journey.job->due_time()), ",",
                      OptionalCell(due && last, journey.tardiness), visit.moved ? ",1" : ",0");
}

// With the zone's offset, which tells apart the two hours that are alike when the clocks go back.
std::string ClockCells(const WallClock& clock, const v1::Operation& operation) {
  return absl::StrCat(",", clock.Format(operation.start_time(), absl::RFC3339_sec), ",",
                      clock.Format(operation.end_time(), absl::RFC3339_sec));
}

constexpr const char* kReasonColumns = ",step_id,start_reason,start_job_id";

// START_REASON_MIN_SIZE is "min_size".
std::string ReasonCells(const v1::Batch& batch, const v1::Operation& operation) {
  const std::string reason = absl::AsciiStrToLower(v1::StartReason_Name(operation.start_reason()));
  const int job = operation.has_start_job_index() ? operation.start_job_index() : -1;
  return absl::StrCat(
      ",", reason == "start_reason_unspecified" ? "" : absl::StripPrefix(reason, "start_reason_"),
      ",", job >= 0 && job < batch.job_ids_size() ? TextCell(batch.job_ids(job)) : "");
}

}  // namespace

std::string RenderDispatchList(const v1::Problem& problem, const v1::Schedule& schedule,
                               const std::optional<WallClock>& clock) {
  struct Run {
    int batch;
    const v1::Operation* operation;
  };
  std::vector<Run> runs;
  for (int batch = 0; batch < schedule.batches_size(); ++batch) {
    for (const v1::Operation& operation : schedule.batches(batch).operations()) {
      runs.push_back({batch, &operation});
    }
  }
  std::ranges::stable_sort(runs, {}, [](const Run& run) {
    return std::tuple(run.operation->stage(), run.operation->start_time(),
                      run.operation->position());
  });

  const Journeys journeys(problem, schedule);
  const bool floor_columns = clock || NeedsFloorColumns(problem);
  std::string csv =
      absl::StrCat("job_id,stage,machine_id,position,batch,start_time,end_time,size,family",
                   floor_columns ? kFloorColumns : "", clock ? ",start_clock,end_clock" : "",
                   floor_columns ? kReasonColumns : "", "\n");
  for (const auto& [batch, operation] : runs) {
    const std::string where_and_when =
        absl::StrCat(operation->stage(), ",", TextCell(operation->machine_id()), ",",
                     operation->position(), ",", batch + 1, ",",
                     NumberCell(operation->start_time()), ",", NumberCell(operation->end_time()));
    const std::string clock_cells = clock ? ClockCells(*clock, *operation) : "";
    const std::string reason_cells = ReasonCells(schedule.batches(batch), *operation);
    for (const std::string& id : schedule.batches(batch).job_ids()) {
      const Journey& journey = journeys[id];
      const Visit& visit = journey.At(*operation);
      absl::StrAppend(&csv, TextCell(id), ",", where_and_when, ",", journey.job->size(), ",",
                      TextCell(visit.family), floor_columns ? FloorCells(journey, visit) : "",
                      clock_cells,
                      floor_columns ? "," + TextCell(visit.step->id()) + reason_cells : "", "\n");
    }
  }
  return csv;
}

}  // namespace fabsched::client
