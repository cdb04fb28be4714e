#include "client/report/report.h"

#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "client/output/figures.h"
#include "client/output/journeys.h"
#include "client/report/findings_json.h"
#include "client/report/page.h"
#include "google/protobuf/util/json_util.h"

namespace fabsched::client {
namespace {

// With every field spelled out, so that the page needs no defaults. The page says so if it gets
// null.
std::string FullJson(const google::protobuf::Message& message) {
  google::protobuf::util::JsonPrintOptions options;
  options.always_print_primitive_fields = true;
  std::string json;
  return google::protobuf::util::MessageToJsonString(message, &json, options).ok() ? json : "null";
}

void AppendCurvePoint(std::string* json, const ConvergencePoint& point) {
  absl::StrAppendFormat(json,
                        R"({"seconds":%.9g,"makespan":%.17g,"lowerBound":%.17g,)"
                        R"("overrun":%.17g,"cost":%.17g,"costLowerBound":%.17g})",
                        point.elapsed_seconds, point.makespan, point.lower_bound, point.overrun,
                        point.cost, point.cost_lower_bound);
}

// The reader's browser may be in any zone, so it gets ours: the offsets from a year before the
// schedule to a year after it, which takes in the due times too.
std::string ClockJson(const WallClock& clock, const v1::Schedule& schedule) {
  constexpr absl::Duration kYear = absl::Hours(366 * 24);
  constexpr size_t kMaxOffsets = 100;
  const absl::Time last = clock.ToTime(schedule.makespan()) + kYear;
  std::vector<std::string> offsets;
  absl::TimeZone::CivilTransition change;
  for (absl::Time from = clock.ToTime(FirstStart(schedule)) - kYear;
       from <= last && offsets.size() < kMaxOffsets; from = clock.zone.At(change.to).trans) {
    offsets.push_back(absl::StrFormat(R"({"from":%d,"offset":%d})", absl::ToUnixSeconds(from),
                                      clock.zone.At(from).offset));
    if (!clock.zone.NextTransition(from, &change)) break;
  }
  return absl::StrFormat(R"({"unit":%.17g,"offsets":[%s]})", absl::ToDoubleSeconds(clock.unit),
                         absl::StrJoin(offsets, ","));
}

}  // namespace

ConvergencePoint ConvergencePoint::Of(const v1::SolveResponse& response) {
  return {.elapsed_seconds = ElapsedSeconds(response),
          .makespan = response.schedule().makespan(),
          .lower_bound = response.lower_bound(),
          .overrun = response.schedule().measures().overrun(),
          .cost = response.schedule().measures().cost(),
          .cost_lower_bound = response.cost_lower_bound()};
}

std::string RenderReport(const v1::Problem& problem, const v1::SolveResponse& result,
                         std::span<const ConvergencePoint> curve,
                         const std::optional<WallClock>& clock, absl::Time now) {
  const std::string data =
      absl::StrCat(R"({"problem":)", FullJson(problem), R"(,"result":)", FullJson(result),
                   R"(,"findings":)", FindingsJson(problem, result.schedule()), R"(,"curve":[)",
                   absl::StrJoin(curve, ",", AppendCurvePoint), R"(],"clock":)",
                   clock ? ClockJson(*clock, result.schedule()) : "null", R"(,"written":")",
                   absl::FormatTime("%a %d %b %Y at %H:%M UTC%Ez", now,
                                    clock ? clock->zone : absl::LocalTimeZone()),
                   R"("})");
  // Without a "<", no id can end the element that holds the data. The placeholders are filled in
  // one pass, so no id can pose as one either.
  return absl::StrReplaceAll(std::string(page::kHtml),
                             {{"/*STYLE*/", std::string(page::kCss)},
                              {"/*DATA*/", absl::StrReplaceAll(data, {{"<", "\\u003c"}})},
                              {"/*SCRIPT*/", std::string(page::kScript)}});
}

}  // namespace fabsched::client
