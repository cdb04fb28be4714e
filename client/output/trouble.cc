#include "client/output/trouble.h"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/output/stage_title.h"
#include "client/output/text_table.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

constexpr size_t kMaxMissesShown = 10;

struct Miss {
  double amount;
  std::vector<std::string> cells;
};

std::string RenderWorst(std::vector<Miss> misses, std::vector<TextTable::Column> columns,
                        const TimeFormat& times, const Display& display) {
  if (misses.empty()) return "";
  std::ranges::stable_sort(misses, std::greater(), &Miss::amount);
  const size_t shown = std::min(misses.size(), kMaxMissesShown);
  TextTable table(std::move(columns));
  for (size_t i = 0; i < shown; ++i) {
    misses[i].cells.push_back(times.Length(misses[i].amount));
    table.AddRow(std::move(misses[i].cells));
  }
  if (shown == misses.size()) return table.Render(display);
  return absl::StrCat(table.Render(display), "and ", misses.size() - shown,
                      " more; --format csv and --report have all\n");
}

std::string NameLimit(const v1::Problem& problem, const v1::Job& job, const Visit& visit,
                      const StartLimit& limit) {
  const std::string step = visit.step->id().empty() ? StageTitle(problem, visit.operation->stage())
                                                    : Printable(visit.step->id());
  if (limit.kind == StartLimit::Kind::kQueueLimit) {
    return absl::StrCat("From ", Printable(job.steps(limit.from_step).id()), " to ", step);
  }
  return absl::StrCat(limit.kind == StartLimit::Kind::kMaxWait ? "Wait for " : "Start of ", step);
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
              show(limit.allowed), show(limit.planned)}});
      }
    }
    if (journey.deadline_overrun == 0) continue;
    misses.push_back({journey.deadline_overrun,
                      {Printable(journey.job->id()), "Deadline",
                       times.Moment(journey.job->deadline()), times.Moment(journey.end())}});
  }
  return RenderWorst(std::move(misses),
                     {{"Job", false, "Overruns"},
                      {"Limit"},
                      {"Allowed", true},
                      {"Planned", true},
                      {"Over by", true}},
                     times, display);
}

std::string RenderLateJobs(const Journeys& journeys, const TimeFormat& times,
                           const Display& display) {
  std::vector<Miss> misses;
  for (const Journey& journey : journeys) {
    if (journey.tardiness == 0) continue;
    misses.push_back({journey.tardiness,
                      {Printable(journey.job->id()), times.Moment(journey.job->due_time()),
                       times.Moment(journey.end())}});
  }
  return RenderWorst(
      std::move(misses),
      {{"Job", false, "Late jobs"}, {"Due", true}, {"Ends", true}, {"Late by", true}}, times,
      display);
}

}  // namespace fabsched::client
