#include "client/report/findings_json.h"

#include <array>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "client/output/journeys.h"
#include "client/output/lanes.h"
#include "client/output/replan.h"
#include "client/output/waits.h"

namespace fabsched::client {
namespace {

void AppendLimit(std::string* json, const StartLimit& limit) {
  constexpr std::array kKinds = {"maxWait", "latestStart", "queueLimit"};
  absl::StrAppendFormat(
      json, R"({"kind":"%s","allowed":%.17g,"planned":%.17g,"overrun":%.17g,"fromStep":%d})",
      kKinds[static_cast<size_t>(limit.kind)], limit.allowed, limit.planned, limit.overrun,
      limit.from_step);
}

void AppendCause(std::string* json, const WaitCause& cause) {
  constexpr std::array kKinds = {"transfer", "past",  "notFree", "busy",   "idle",
                                 "down",     "mates", "short",   "noRoom", "cleaning",
                                 "setup",    "limit", "other"};
  static_assert(kKinds.size() == WaitCause::kOther + 1);
  absl::StrAppendFormat(json, R"({"kind":"%s","length":%.12g)", kKinds[cause.kind], cause.length);
  if (cause.first_load >= 0) {
    absl::StrAppendFormat(json, R"(,"loads":[%d,%d])", cause.first_load, cause.last_load);
  }
  if (cause.kind == WaitCause::kMates) absl::StrAppend(json, R"(,"mates":)", cause.mates);
  if (cause.kind == WaitCause::kLimit) {
    absl::StrAppendFormat(json, R"(,"limit":[%d,%d,%d])", cause.job->job_index, cause.visit,
                          cause.limit);
  }
  *json += '}';
}

void AppendVisit(std::string* json, const Visit& visit, const Load& load, const Waits& waits) {
  absl::StrAppendFormat(
      json,
      R"({"batch":%d,"step":%d,"time":%.17g,"wait":%.17g,"ready":%.17g,"limits":[%s],"causes":[%s])",
      visit.batch, visit.step_index, visit.time, visit.wait, visit.ready,
      absl::StrJoin(visit.limits, ",", AppendLimit), absl::StrJoin(waits[visit], ",", AppendCause));
  if (load.pinned) *json += R"(,"pinned":true)";
  if (load.is_short()) absl::StrAppend(json, R"(,"shortOf":)", load.min_size);
  if (visit.moved) absl::StrAppend(json, R"(,"movedFrom":)", visit.previous_batch);
  *json += '}';
}

void AppendJourney(std::string* json, const Journey& journey, const Lanes& lanes,
                   const Waits& waits) {
  absl::StrAppendFormat(
      json,
      R"({"job":%d,"release":%.17g,"tardiness":%.17g,"lateAnyway":%.17g,"deadlineOverrun":%.17g,)",
      journey.job_index, journey.release, journey.tardiness, waits.LateAnyway(journey),
      journey.deadline_overrun);
  if (const Blame blame = waits.LargestCause(journey); blame.visit != nullptr) {
    absl::StrAppend(json, R"("blame":{"visit":)", blame.visit - journey.visits.data(),
                    R"(,"cause":)");
    AppendCause(json, blame.cause);
    *json += "},";
  }
  const auto append_visit = [&](std::string* out, const Visit& visit) {
    AppendVisit(out, visit, lanes[*visit.operation], waits);
  };
  absl::StrAppend(json, R"("visits":[)", absl::StrJoin(journey.visits, ",", append_visit), "]}");
}

std::string StandingJson(const Standing& standing) {
  return absl::StrFormat(
      R"({"lots":%d,"lateLots":%d,"tardiness":%.17g,"missedLimits":%d,"end":%.17g})", standing.jobs,
      standing.late_jobs, standing.tardiness, standing.missed_limits, standing.end);
}

void AppendSlip(std::string* json, const Slip& slip) {
  absl::StrAppendFormat(json, R"({"job":%d,"newlyLate":%s)", slip.journey->job_index,
                        slip.newly_late ? "true" : "false");
  if (slip.previous_end) absl::StrAppendFormat(json, R"(,"previousEnd":%.17g)", *slip.previous_end);
  *json += '}';
}

std::string ReplanJson(const Replan& replan) {
  constexpr std::array kTimes = {"none", "otherClock", "comparable"};
  return absl::StrFormat(R"({"times":"%s","before":%s,"now":%s,"much":%.17g,"slips":[%s]})",
                         kTimes[static_cast<size_t>(replan.times)], StandingJson(replan.before),
                         StandingJson(replan.now), replan.much,
                         absl::StrJoin(replan.slips, ",", AppendSlip));
}

}  // namespace

std::string FindingsJson(const v1::Problem& problem, const v1::Schedule& schedule) {
  const Journeys journeys(problem, schedule);
  const Lanes lanes(problem, schedule, journeys);
  const Waits waits(problem, schedule, lanes);
  const auto append_journey = [&](std::string* json, const Journey& journey) {
    AppendJourney(json, journey, lanes, waits);
  };
  return absl::StrCat(R"({"journeys":[)", absl::StrJoin(journeys, ",", append_journey),
                      R"(],"replan":)", ReplanJson(ComparePlans(problem, schedule, journeys)), "}");
}

}  // namespace fabsched::client
