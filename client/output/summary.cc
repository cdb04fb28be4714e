#include "client/output/summary.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/output/style.h"
#include "client/output/text_table.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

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

// Leaves out the measures that the problem gives no meaning.
std::string ListMeasures(const v1::Problem& problem, const v1::Measures& measures,
                         const TimeFormat& times, const Display& display) {
  std::vector<std::string> items = {absl::StrCat("Flow time ", times.Length(measures.flow_time()))};
  if (std::ranges::any_of(problem.jobs(), &v1::Job::has_due_time)) {
    const bool weighted = std::ranges::any_of(
        problem.jobs(), [](const v1::Job& job) { return job.has_weight() && job.weight() != 1; });
    items.push_back(absl::StrCat("tardiness ", times.Length(measures.tardiness())));
    items.push_back(absl::StrCat("late jobs ", measures.late_jobs(), weighted ? " by weight" : ""));
  }
  items.push_back(absl::StrCat("machine time ", times.Length(measures.machine_time())));
  if (measures.setup_cost() > 0 || problem.objective().setup_cost() > 0) {
    items.push_back(absl::StrCat("set-up cost ", FormatNumber(measures.setup_cost())));
  }
  if (problem.has_previous_schedule()) {
    items.push_back(absl::StrCat("moved jobs ", measures.moved_jobs()));
  }
  items.back() += '.';
  return Wrapped(items, 0, display.columns) + "\n";
}

bool CanOverrun(const v1::Job& job) {
  return job.has_deadline() || std::ranges::any_of(job.steps(), &v1::Step::has_max_wait);
}

std::string DescribeOverrun(const v1::Problem& problem, const v1::SolveResponse& result,
                            const TimeFormat& times, const Display& display) {
  const double overrun = result.schedule().measures().overrun();
  if (overrun == 0) {
    return std::ranges::any_of(problem.jobs(), CanOverrun)
               ? "Every queue-time limit and deadline is kept.\n"
               : "";
  }
  return absl::StrCat(Styled(absl::StrCat("Overrun ", times.Length(overrun)), Style::kRed, display),
                      result.gap() < 1 ? ", which no schedule can avoid.\n"
                                       : ". A schedule with less may exist.\n");
}

}  // namespace

std::string RenderSummary(const v1::Problem& problem, const v1::SolveResponse& result,
                          const TimeFormat& times, const Display& display) {
  const v1::Schedule& schedule = result.schedule();
  const double cost = schedule.measures().cost();
  const std::string makespan = absl::StrCat("Makespan ", times.Moment(schedule.makespan()));
  const std::string work = absl::StrCat(" for ", Counted(problem.jobs_size(), "job"), " in ",
                                        Counted(schedule.batches_size(), "batch"), ".");
  const std::string gap = absl::StrCat(", gap ", FormatGap(result.gap()), ".\n");

  std::string text = DescribeOverrun(problem, result, times, display);
  if (problem.has_objective()) {
    absl::StrAppend(&text, Styled(absl::StrCat("Cost ", FormatNumber(cost)), Style::kBold, display),
                    ". Lower bound ", FormatNumber(result.cost_lower_bound(), cost), gap, makespan,
                    work, "\n");
  } else {
    absl::StrAppend(&text, Styled(makespan, Style::kBold, display), work, " Lower bound ",
                    times.Moment(result.lower_bound()), gap);
  }
  // The first release's server sends none.
  if (schedule.has_measures()) text += ListMeasures(problem, schedule.measures(), times, display);
  if (result.has_progress()) {
    absl::StrAppend(&text, HowItEnded(result.stop_reason()), " after ",
                    FormatElapsed(ElapsedSeconds(result)), ", ",
                    Counted(result.progress().generation(), "generation"), " and ",
                    Counted(result.progress().evaluations(), "evaluation"), ".\n");
  }
  return text;
}

}  // namespace fabsched::client
