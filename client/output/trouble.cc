#include "client/output/trouble.h"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "client/output/stage_title.h"
#include "client/output/text_table.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

constexpr size_t kMaxMissesShown = 10;
constexpr const char* kInListAndReport = "--format csv and --report have";

struct Miss {
  double amount;
  std::vector<std::string> cells;
};

std::string RenderWorst(std::vector<Miss> misses, std::vector<TextTable::Column> columns,
                        const char* where_all_are, const Display& display) {
  if (misses.empty()) return "";
  std::ranges::stable_sort(misses, std::greater(), &Miss::amount);
  const size_t shown = std::min(misses.size(), kMaxMissesShown);
  TextTable table(std::move(columns));
  for (size_t i = 0; i < shown; ++i) table.AddRow(std::move(misses[i].cells));
  if (shown == misses.size()) return table.Render(display);
  return absl::StrCat(table.Render(display), "and ", misses.size() - shown, " more; ",
                      where_all_are, " all\n");
}

// A bare number would be taken for a time.
std::string NameStep(const v1::Step& step) {
  return (absl::ascii_isdigit(step.id()[0]) ? "step " : "") + Printable(step.id());
}

std::string NameLimit(const v1::Problem& problem, const v1::Job& job, const Visit& visit,
                      const StartLimit& limit) {
  const std::string step = visit.step->id().empty() ? StageTitle(problem, visit.operation->stage())
                                                    : NameStep(*visit.step);
  if (limit.kind == StartLimit::Kind::kQueueLimit) {
    return absl::StrCat("From ", NameStep(job.steps(limit.from_step)), " to ", step);
  }
  return absl::StrCat(limit.kind == StartLimit::Kind::kMaxWait ? "Wait for " : "Start of ", step);
}

// What follows the length of a wait.
std::string DescribeCause(const Blame& blame) {
  if (blame.visit == nullptr) return "late even with no wait";
  const WaitCause& cause = blame.cause;
  const std::string machine = Printable(blame.visit->operation->machine_id());
  const std::string job = cause.job != nullptr ? Printable(cause.job->job->id()) : "";
  switch (cause.kind) {
    case WaitCause::kNotFree:
      return absl::StrCat("until ", machine, " is free");
    case WaitCause::kBusy:
      return absl::StrCat("while ", machine, " is busy");
    case WaitCause::kIdle:
      return absl::StrCat("while ", machine, " is kept for an earlier batch");
    case WaitCause::kDown:
      return absl::StrCat("while ", machine, " is down");
    case WaitCause::kMates:
      return cause.mates == 1 ? absl::StrCat("for its batch mate ", job, " at ", machine)
                              : absl::StrCat("for ", cause.mates, " batch mates at ", machine,
                                             ", the last ", job);
    case WaitCause::kShort:
      return absl::StrCat("as its batch at ", machine, " is short");
    case WaitCause::kNoRoom:
      return absl::StrCat("as it does not fit before ", machine, " goes down");
    case WaitCause::kCleaning:
      return absl::StrCat("while ", machine, " is cleaned");
    case WaitCause::kSetup:
      return absl::StrCat("while ", machine, " is set up");
    case WaitCause::kLimit:
      return absl::StrCat("held at ", machine, " for a limit of ", job);
    default:
      return absl::StrCat("at ", machine);
  }
}

std::string DescribeChange(const Replan& replan, const TimeFormat& times, const Display& display) {
  const auto change = [](const char* name, const auto& before, const auto& now) {
    return absl::StrCat(name, " ", before, " to ", now);
  };
  const Standing& before = replan.before;
  const Standing& now = replan.now;
  std::vector<std::string> items = {
      change("Since the previous plan: late jobs", before.late_jobs, now.late_jobs),
      change("missed limits", before.missed_limits, now.missed_limits),
      change("last end", times.Moment(before.end), times.Moment(now.end))};
  if (now.jobs > before.jobs) items.push_back(Counted(now.jobs - before.jobs, "new job"));
  items.back() += '.';
  return Wrapped(items, 0, display.columns) + "\n";
}

}  // namespace

std::string RenderOverruns(const v1::Problem& problem, const Journeys& journeys,
                           const TimeFormat& times, const Display& display) {
  std::vector<Miss> misses;
  for (const Journey& journey : journeys) {
    for (const Visit& visit : journey.visits) {
      for (const StartLimit& limit : visit.limits) {
        if (limit.overrun == 0) continue;
        const auto show = [&](double time) {
          return limit.kind == StartLimit::Kind::kLatestStart ? times.Moment(time)
                                                              : times.Length(time);
        };
        misses.push_back(
            {limit.overrun,
             {Printable(journey.job->id()), NameLimit(problem, *journey.job, visit, limit),
              show(limit.allowed), show(limit.planned), times.Length(limit.overrun)}});
      }
    }
    if (journey.deadline_overrun == 0) continue;
    misses.push_back(
        {journey.deadline_overrun,
         {Printable(journey.job->id()), "Deadline", times.Moment(journey.job->deadline()),
          times.Moment(journey.end()), times.Length(journey.deadline_overrun)}});
  }
  return RenderWorst(std::move(misses),
                     {{"Job", false, "Overruns"},
                      {"Limit"},
                      {"Allowed", true},
                      {"Planned", true},
                      {"Over by", true}},
                     kInListAndReport, display);
}

std::string RenderLateJobs(const Journeys& journeys, const Waits& waits, const TimeFormat& times,
                           const Display& display) {
  std::vector<Miss> misses;
  for (const Journey& journey : journeys) {
    if (journey.tardiness == 0) continue;
    const Blame blame = waits.LargestCause(journey);
    misses.push_back({journey.tardiness,
                      {Printable(journey.job->id()), times.Moment(journey.job->due_time()),
                       times.Moment(journey.end()), times.Length(journey.tardiness),
                       absl::StrCat(times.Length(blame.cause.length), " ", DescribeCause(blame))}});
  }
  return RenderWorst(std::move(misses),
                     {{"Job", false, "Late jobs"},
                      {"Due", true},
                      {"Ends", true},
                      {"Late by", true},
                      {"Largest cause"}},
                     kInListAndReport, display);
}

std::string RenderReplan(const Replan& replan, const TimeFormat& times, const Display& display) {
  if (replan.times == Replan::Times::kOtherClock) {
    return "The previous plan seems to be on another clock, so its times are not compared.\n";
  }
  if (replan.times == Replan::Times::kNone || replan.before.jobs == 0) return "";
  std::vector<Miss> misses;
  for (const Slip& slip : replan.slips) {
    const Journey& journey = *slip.journey;
    // They are in order already.
    misses.push_back(
        {0,
         {Printable(journey.job->id()),
          slip.previous_end ? times.Moment(*slip.previous_end) : "(new)",
          times.Moment(journey.end()), slip.previous_end ? times.Length(slip.delay()) : "",
          slip.newly_late ? "newly late" : ""}});
  }
  return RenderWorst(std::move(misses),
                     {{"Job", false, "Newly late or much delayed"},
                      {"Ended", true},
                      {"Ends", true},
                      {"Later by", true},
                      {""}},
                     "--report has", display) +
         DescribeChange(replan, times, display);
}

}  // namespace fabsched::client
