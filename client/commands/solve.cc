#include <unistd.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "client/commands/commands.h"
#include "client/commands/inputs.h"
#include "client/commands/interrupt.h"
#include "client/commands/results.h"
#include "client/connection/calls.h"
#include "client/files/json.h"
#include "client/output/console.h"
#include "client/output/figures.h"
#include "client/output/progress.h"
#include "client/status_macros.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

// Programs that read JSON want a quiet standard error, and jsonl on a screen is its own progress.
bool ShowsProgress(Format format) {
  const bool watched = DisplayOf(STDERR_FILENO).terminal;
  if (format == Format::kJsonl) return watched && !DisplayOf(STDOUT_FILENO).terminal;
  return format != Format::kJson || watched;
}

std::string Describe(const v1::Repair& repair) {
  constexpr int kMaxIds = 8;
  std::string text = Printable(repair.description());
  for (int i = 0; i < std::min(repair.job_ids_size(), kMaxIds); ++i) {
    absl::StrAppend(&text, i == 0 ? ": " : ", ", Printable(repair.job_ids(i)));
  }
  const int hidden = repair.job_ids_size() - kMaxIds;
  return hidden > 0 ? absl::StrCat(text, " and ", hidden, " more") : text;
}

void ShowRepairs(const v1::SolveResponse& response) {
  constexpr int kMaxShown = 20;
  const int hidden = response.repairs_size() - kMaxShown;
  for (int i = 0; i < std::min(response.repairs_size(), kMaxShown); ++i) {
    WriteMessage(absl::StrCat("repaired: ", Describe(response.repairs(i))));
  }
  if (hidden > 0) {
    WriteMessage(absl::StrCat("and ", Counted(hidden, "more repair"), "; --format json has all"));
  }
}

// Shows a search as it runs, and ends it when the user has had enough.
class SearchMonitor : public SolveListener {
 public:
  SearchMonitor(const CommonArguments& arguments, const ProblemFile& file)
      : arguments_(arguments), file_(file) {
    if (!ShowsProgress(arguments.format)) return;
    progress_.emplace(file.problem, file.clock, DisplayOf(STDERR_FILENO));
  }

  void OnResponse(const v1::SolveResponse& response) override {
    if (file_.unread_jobs.empty()) {
      Show(response);
      return;
    }
    v1::SolveResponse explained = response;
    file_.ExplainUnreadJobs(*explained.mutable_skipped_jobs());
    Show(explained);
  }

  void OnResume(absl::string_view cause) override {
    EraseProgress();
    WriteMessage(absl::StrCat(cause, "; resuming from the best schedule so far"));
  }

  bool KeepGoing() override {
    if (progress_) WriteProgress(progress_->Tick(absl::ToDoubleSeconds(absl::Now() - began_)));
    // The first response is awaited in any case: it may be an error that the user should see.
    const bool output_lost = !curve_.empty() && (!streamed_.ok() || ReaderHasGone());
    return !Interrupted() && (!output_lost || !arguments_.report_path.empty());
  }

  void EraseProgress() {
    if (progress_) WriteProgress(progress_->Erase());
  }

  bool shows_progress() const { return progress_.has_value(); }
  const absl::Status& streamed() const { return streamed_; }
  const std::vector<ConvergencePoint>& curve() const { return curve_; }

 private:
  void Show(const v1::SolveResponse& response) {
    if (curve_.empty()) {
      CatchInterrupts();  // Until there is a schedule to print, Ctrl-C just ends the program.
      began_ = absl::Now() - absl::Seconds(ElapsedSeconds(response));
      ShowSkippedJobs(file_, response.skipped_jobs());
      ShowRepairs(response);
    }
    curve_.push_back(ConvergencePoint::Of(response));
    if (progress_) WriteProgress(progress_->Update(response));
    if (arguments_.format == Format::kJsonl && streamed_.ok()) {
      streamed_ = WriteResult(ToJsonLine(response));
    }
  }

  const CommonArguments& arguments_;
  const ProblemFile& file_;
  std::optional<ProgressView> progress_;
  std::vector<ConvergencePoint> curve_;
  absl::Time began_;
  absl::Status streamed_;  // Of writing jsonl.
};

void ExplainEarlyEnd(const absl::Status& status, const v1::SolveResponse& best) {
  constexpr absl::string_view kSoFar = "; the result is the best schedule so far";
  if (!status.ok()) {
    WriteMessage(absl::StrCat("the search could not be finished", kSoFar));
  } else if (best.stop_reason() == v1::STOP_REASON_SERVER_SHUTDOWN) {
    WriteMessage(absl::StrCat("the server shut down", kSoFar));
  } else if (best.stop_reason() == v1::STOP_REASON_UNSPECIFIED && Interrupted()) {
    WriteMessage(absl::StrCat("interrupted", kSoFar));
  }
}

void NoteIgnoredDueTimes(const v1::Problem& problem, const v1::Measures& measures) {
  const v1::Objective& objective = problem.objective();
  if (measures.tardiness() == 0 || objective.tardiness() + objective.late_jobs() > 0) return;
  WriteMessage(
      "some jobs are late, but the objective ignores due times. To count them, add tardiness to "
      "it, as in --objective tardiness,flow-time=0.1");
}

}  // namespace

absl::Status RunSolve(const CommonArguments& arguments, const v1::SolveOptions& options) {
  FABSCHED_ASSIGN_OR_RETURN(Inputs inputs, ReadInputs(arguments));
  FABSCHED_ASSIGN_OR_RETURN(const auto connection, Connection::Open(arguments.connection));
  v1::SolveRequest request;
  *request.mutable_problem() = inputs.file.problem;
  *request.mutable_options() = options;
  if (inputs.schedule) *request.mutable_initial_schedule() = *std::move(inputs.schedule);

  SearchMonitor monitor(arguments, inputs.file);
  SolveOutcome outcome = Solve(*connection, std::move(request), monitor);
  monitor.EraseProgress();
  if (!outcome.best) return inputs.file.WithJobLines(outcome.status);
  inputs.file.ExplainUnreadJobs(*outcome.best->mutable_skipped_jobs());

  ExplainEarlyEnd(outcome.status, *outcome.best);
  NoteIgnoredDueTimes(inputs.file.problem, outcome.best->schedule().measures());
  if (monitor.shows_progress() && arguments.format == Format::kTable) WriteProgress("\n");
  const absl::Status printed = arguments.format == Format::kJsonl
                                   ? monitor.streamed()
                                   : PrintResult(arguments.format, inputs.file, *outcome.best);
  const absl::Status reported =
      WriteReport(arguments.report_path, inputs.file, *outcome.best, monitor.curve());
  return FirstError({outcome.status, printed, reported});
}

}  // namespace fabsched::client
