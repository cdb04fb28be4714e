#include "client/output/summary.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/messages.h"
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
  const bool weighted = std::ranges::any_of(
      problem.jobs(), [](const v1::Job& job) { return job.has_weight() && job.weight() != 1; });
  const char* by_weight = weighted ? " by weight" : "";
  std::vector<std::string> items = {absl::StrCat("Flow time ", times.Length(measures.flow_time()))};
  if (std::ranges::any_of(problem.jobs(), &v1::Job::has_due_time)) {
    items.push_back(absl::StrCat("tardiness ", times.Length(measures.tardiness())));
    items.push_back(absl::StrCat("late jobs ", measures.late_jobs(), by_weight));
  }
  items.push_back(absl::StrCat("machine time ", times.Length(measures.machine_time())));
  if (measures.setup_cost() > 0 || problem.objective().setup_cost() > 0) {
    items.push_back(absl::StrCat("set-up cost ", FormatNumber(measures.setup_cost())));
  }
  if (problem.has_previous_schedule()) {
    items.push_back(absl::StrCat("moved jobs ", measures.moved_jobs()));
  }
  if (PricesLimits(problem)) {
    items.push_back(absl::StrCat("weighted overrun ", times.Length(measures.weighted_overrun())));
    items.push_back(absl::StrCat("missed limits ", measures.missed_limits(), by_weight));
  }
  items.back() += '.';
  return Wrapped(items, 0, display.columns) + "\n";
}

bool CanOverrun(const Journey& journey) {
  return journey.job->has_deadline() || std::ranges::any_of(journey.visits, [](const Visit& visit) {
           return !visit.limits.empty();
         });
}

// Standard error has had their causes, but a plan that is printed or filed must not hide them.
std::string DescribeSkipped(int count, const v1::SolveResponse& result, const Display& display) {
  constexpr size_t kMaxNamed = 10;
  if (result.skipped_jobs().empty()) return "";
  std::vector<std::string> ids;
  for (const v1::SkippedJob& skipped : result.skipped_jobs()) {
    if (!skipped.job().empty() && ids.size() < kMaxNamed) ids.push_back(Quoted(skipped.job()));
  }
  return absl::StrCat(Styled(absl::StrCat("Skipped ", Counted(count, "job")), Style::kRed, display),
                      ids.empty()               ? ""
                      : std::ssize(ids) < count ? ", such as "
                                                : ": ",
                      Listed(ids), ".\n");
}

std::string DescribeOverrun(const v1::Problem& problem, const v1::SolveResponse& result,
                            const Journeys& journeys, const TimeFormat& times,
                            const Display& display) {
  const double overrun = result.schedule().measures().overrun();
  if (overrun == 0) {
    return std::ranges::any_of(journeys, CanOverrun)
               ? "Every queue-time limit and deadline is kept.\n"
               : "";
  }
  const std::string text =
      Styled(absl::StrCat("Overrun ", times.Length(overrun)), Style::kRed, display);
  if (PricesLimits(problem)) return text + ", which is priced into the cost.\n";
  return text + (result.gap() < 1 ? ", which no schedule can avoid.\n"
                                  : ". A schedule with less may exist.\n");
}

}  // namespace

std::string RenderSummary(const v1::Problem& problem, const v1::SolveResponse& result,
                          const Journeys& journeys, const TimeFormat& times,
                          const Display& display) {
  const v1::Schedule& schedule = result.schedule();
  const double cost = schedule.measures().cost();
  const std::string makespan = absl::StrCat("Makespan ", times.Moment(schedule.makespan()));
  const std::string work = absl::StrCat(" for ", Counted(journeys.size(), "job"), " in ",
                                        Counted(schedule.batches_size(), "batch"), ".");
  const std::string gap = absl::StrCat(", gap ", FormatGap(result.gap()), ".\n");

  std::string text = DescribeSkipped(problem.jobs_size() - journeys.size(), result, display) +
                     DescribeOverrun(problem, result, journeys, times, display);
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
