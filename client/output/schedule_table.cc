#include "client/output/schedule_table.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/output/figures.h"
#include "client/output/job_index.h"
#include "client/output/style.h"
#include "client/output/text_table.h"
#include "client/output/timeline.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

constexpr size_t kCellsPerStage = 3;

std::vector<TextTable::Column> BatchColumns(const v1::Problem& problem, bool families) {
  std::vector<TextTable::Column> columns = {{"Batch", true}};
  for (int stage = 0; stage < problem.stages_size(); ++stage) {
    const std::string& label = problem.stages(stage).id();
    columns.push_back(
        {"Machine", false,
         absl::StrCat("Stage ", stage + 1, label.empty() ? "" : ": ", Printable(label))});
    columns.push_back({"Start", true});
    columns.push_back({"End", true});
  }
  columns.push_back({"Size", true});
  if (families) columns.push_back({"Family"});
  return columns;
}

void AddOperationCells(const v1::Batch& batch, int stage, double makespan,
                       std::vector<std::string>& cells) {
  const auto operation = std::ranges::find(batch.operations(), stage, &v1::Operation::stage);
  if (operation == batch.operations().end()) {
    cells.emplace_back("(started)");
    cells.resize(cells.size() + kCellsPerStage - 1);
    return;
  }
  cells.push_back(Printable(operation->machine_id()));
  cells.push_back(FormatTime(operation->start_time(), makespan));
  cells.push_back(FormatTime(operation->end_time(), makespan));
}

std::string RenderBatches(const v1::Problem& problem, const v1::Schedule& schedule,
                          const Display& display) {
  if (schedule.batches().empty()) return "";
  const JobIndex jobs(problem);
  const bool families =
      std::ranges::any_of(problem.jobs(), [](const v1::Job& job) { return !job.family().empty(); });
  TextTable table(BatchColumns(problem, families), "Jobs");
  int number = 0;
  for (const v1::Batch& batch : schedule.batches()) {
    std::vector<std::string> cells = {absl::StrCat(++number)};
    for (int stage = 1; stage <= problem.stages_size(); ++stage) {
      AddOperationCells(batch, stage, schedule.makespan(), cells);
    }
    std::vector<std::string> ids;
    int64_t size = 0;
    absl::string_view family;
    for (const std::string& id : batch.job_ids()) {
      ids.push_back(Printable(id));
      size += jobs[id].size();
      family = jobs[id].family();
    }
    cells.push_back(absl::StrCat(size));
    if (families) cells.push_back(Printable(family));
    table.AddRow(std::move(cells), std::move(ids));
  }
  return table.Render(display);
}

const char* HowItEnded(v1::StopReason reason) {
  switch (reason) {
    case v1::STOP_REASON_UNSPECIFIED:
      return "Stopped early; this result came";
    case v1::STOP_REASON_TIME_LIMIT:
      return "Reached the time limit";
    case v1::STOP_REASON_WORK_LIMIT:
      return "Reached the work limit";
    case v1::STOP_REASON_STALLED:
      return "Stalled";
    case v1::STOP_REASON_GAP_LIMIT:
      return "Reached the gap limit";
    case v1::STOP_REASON_OPTIMAL:
      return "Proved optimal";
    case v1::STOP_REASON_SERVER_SHUTDOWN:
      return "Ended by the server's shutdown";
    case v1::STOP_REASON_GENERATION_LIMIT:
      return "Reached the generation limit";
    default:
      return "Stopped";  // For a reason that a newer server has.
  }
}

std::string RenderSummary(const v1::Problem& problem, const v1::SolveResponse& result,
                          const Display& display) {
  const double makespan = result.schedule().makespan();
  std::string text = absl::StrCat(
      Styled(absl::StrCat("Makespan ", FormatTime(makespan, makespan)), Style::kBold, display),
      " for ", Counted(problem.jobs_size(), "job"), " in ",
      Counted(result.schedule().batches_size(), "batch"), ". Lower bound ",
      FormatTime(result.lower_bound(), makespan), ", gap ", FormatGap(result.gap()), ".\n");
  if (result.has_progress()) {
    absl::StrAppend(&text, HowItEnded(result.stop_reason()), " after ",
                    FormatElapsed(ElapsedSeconds(result)), ", ",
                    Counted(result.progress().generation(), "generation"), " and ",
                    Counted(result.progress().evaluations(), "evaluation"), ".\n");
  }
  return text;
}

}  // namespace

std::string RenderTable(const v1::Problem& problem, const v1::SolveResponse& result,
                        const Display& display) {
  std::string text;
  for (const std::string& part : {RenderBatches(problem, result.schedule(), display),
                                  RenderTimeline(result.schedule(), display)}) {
    if (!part.empty()) absl::StrAppend(&text, part, "\n");
  }
  return text + RenderSummary(problem, result, display);
}

}  // namespace fabsched::client
