#include "client/report/report.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "client/output/figures.h"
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
  absl::StrAppendFormat(json, R"({"seconds":%.9g,"makespan":%.17g,"lowerBound":%.17g})",
                        point.elapsed_seconds, point.makespan, point.lower_bound);
}

std::string PageScript() {
  std::string script = "'use strict';\n";
  for (const std::string_view file :
       {page::kText, page::kModel, page::kSummary, page::kConvergence, page::kGanttChart,
        page::kBatchCard, page::kGanttControls, page::kMain}) {
    script += file;
  }
  return script;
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
                         std::span<const ConvergencePoint> curve) {
  const std::string data =
      absl::StrCat(R"({"problem":)", FullJson(problem), R"(,"result":)", FullJson(result),
                   R"(,"curve":[)", absl::StrJoin(curve, ",", AppendCurvePoint), "]}");
  // Without a "<", no id can end the element that holds the data. The placeholders are filled in
  // one pass, so no id can pose as one either.
  return absl::StrReplaceAll(std::string(page::kHtml),
                             {{"/*STYLE*/", std::string(page::kCss)},
                              {"/*DATA*/", absl::StrReplaceAll(data, {{"<", "\\u003c"}})},
                              {"/*SCRIPT*/", PageScript()}});
}

}  // namespace fabsched::client
