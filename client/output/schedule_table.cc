#include "client/output/schedule_table.h"

#include "absl/strings/str_cat.h"
#include "client/output/batch_tables.h"
#include "client/output/figures.h"
#include "client/output/journeys.h"
#include "client/output/summary.h"
#include "client/output/timeline.h"
#include "client/output/trouble.h"

namespace fabsched::client {

std::string RenderTable(const v1::Problem& problem, const v1::SolveResponse& result,
                        const Display& display, const std::optional<WallClock>& clock) {
  const v1::Schedule& schedule = result.schedule();
  const Journeys journeys(problem, schedule);
  const TimeFormat times(schedule, clock);
  std::string text;
  for (const std::string& part :
       {RenderBatchTables(problem, schedule, journeys, times, display),
        RenderTimeline(problem, schedule, times, display), RenderLateJobs(journeys, times, display),
        RenderOverruns(problem, journeys, times, display)}) {
    if (!part.empty()) absl::StrAppend(&text, part, "\n");
  }
  return text + RenderSummary(problem, result, journeys, times, display);
}

}  // namespace fabsched::client
