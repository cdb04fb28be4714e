#include "client/output/schedule_table.h"

#include "absl/strings/str_cat.h"
#include "client/output/batch_tables.h"
#include "client/output/figures.h"
#include "client/output/journeys.h"
#include "client/output/lanes.h"
#include "client/output/replan.h"
#include "client/output/summary.h"
#include "client/output/timeline.h"
#include "client/output/trouble.h"
#include "client/output/waits.h"

namespace fabsched::client {

std::string RenderTable(const v1::Problem& problem, const v1::SolveResponse& result,
                        const Display& display, const std::optional<WallClock>& clock) {
  const v1::Schedule& schedule = result.schedule();
  const Journeys journeys(problem, schedule);
  const Lanes lanes(problem, schedule, journeys);
  const TimeFormat times(schedule, clock);
  std::string text;
  for (const std::string& part :
       {RenderBatchTables(problem, schedule, journeys, lanes, times, display),
        RenderTimeline(problem, schedule, lanes, times, display),
        RenderReplan(ComparePlans(problem, schedule, journeys), times, display),
        RenderLateJobs(journeys, Waits(problem, schedule, lanes), times, display),
        RenderOverruns(problem, journeys, times, display)}) {
    if (!part.empty()) absl::StrAppend(&text, part, "\n");
  }
  return text + RenderSummary(problem, result, journeys, times, display);
}

}  // namespace fabsched::client
