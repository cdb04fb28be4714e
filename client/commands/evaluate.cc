#include <utility>

#include "absl/strings/str_cat.h"
#include "client/commands/commands.h"
#include "client/commands/inputs.h"
#include "client/commands/results.h"
#include "client/connection/calls.h"
#include "client/files/json.h"
#include "client/output/console.h"
#include "client/status_macros.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

absl::Status PrintViolations(Format format, const v1::EvaluateResponse& response) {
  if (format == Format::kJson) return WriteResult(ToJsonDocument(response));
  if (format == Format::kJsonl) return WriteResult(ToJsonLine(response));
  std::string text;
  for (const v1::Violation& violation : response.violations()) {
    absl::StrAppend(&text, text.empty() ? "" : "\n", Printable(violation.description()));
  }
  if (format == Format::kTable) return WriteResult(text + "\n");
  WriteMessage(text);  // Whoever reads a dispatch list must not take these for its rows.
  return absl::OkStatus();
}

}  // namespace

absl::Status RunEvaluate(const CommonArguments& arguments) {
  FABSCHED_ASSIGN_OR_RETURN(Inputs inputs, ReadInputs(arguments));
  FABSCHED_ASSIGN_OR_RETURN(const auto connection, Connection::Open(arguments.connection));
  v1::EvaluateRequest request;
  *request.mutable_problem() = inputs.file.problem;
  if (inputs.schedule) *request.mutable_schedule() = *std::move(inputs.schedule);

  absl::StatusOr<v1::EvaluateResponse> response = Evaluate(*connection, request);
  if (!response.ok()) return inputs.file.WithJobLines(response.status());
  inputs.file.ExplainUnreadJobs(*response->mutable_skipped_jobs());
  ShowSkippedJobs(inputs.file, response->skipped_jobs());
  if (!response->violations().empty()) {
    return FirstError(
        {PrintViolations(arguments.format, *response),
         absl::FailedPreconditionError(absl::StrCat(
             "the schedule is not feasible: ", Counted(response->violations_size(), "violation"),
             arguments.report_path.empty() ? "" : ". No report was written"))});
  }
  // As JSON, these fields make an EvaluateResponse just as well.
  v1::SolveResponse result;
  *result.mutable_schedule() = std::move(*response->mutable_schedule());
  result.set_lower_bound(response->lower_bound());
  result.set_gap(response->gap());
  result.set_cost_lower_bound(response->cost_lower_bound());
  *result.mutable_overruns() = response->overruns();
  *result.mutable_skipped_jobs() = response->skipped_jobs();
  return FirstError({PrintResult(arguments.format, inputs.file, result),
                     WriteReport(arguments.report_path, inputs.file, result, {})});
}

}  // namespace fabsched::client
