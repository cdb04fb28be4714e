#include "client/output/progress.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_format.h"
#include "client/output/figures.h"
#include "client/output/style.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

// What the search is bringing down, and how far down it could go.
std::pair<std::string, std::string> ScoreAndBound(const v1::SolveResponse& response,
                                                  bool has_objective, bool priced,
                                                  const TimeFormat& times) {
  const v1::Schedule& schedule = response.schedule();
  const v1::Measures& measures = schedule.measures();
  const std::string overrun = !priced && measures.overrun() > 0
                                  ? absl::StrCat("overrun ", times.Length(measures.overrun()), "  ")
                                  : "";
  if (has_objective) {
    return {absl::StrCat(overrun, "cost ", FormatNumber(measures.cost())),
            FormatNumber(response.cost_lower_bound(), measures.cost())};
  }
  return {absl::StrCat(overrun, "makespan ", times.Moment(schedule.makespan())),
          times.Moment(response.lower_bound())};
}

}  // namespace

std::string ProgressView::Update(const v1::SolveResponse& response) {
  const bool first = figures_.empty();
  const double seconds = ElapsedSeconds(response);
  const auto [score, bound] =
      ScoreAndBound(response, has_objective_, priced_, TimeFormat(response.schedule(), clock_));
  figures_ = absl::StrCat(score, "  bound ", bound, "  gap ", FormatGap(response.gap()));
  work_ = Counted(response.progress().generation(), "generation");

  std::string text = Erase();
  const bool better = score != milestone_score_;  // A stream never gets worse.
  const bool last = response.stop_reason() != v1::STOP_REASON_UNSPECIFIED;
  if (first || (better && (last || seconds >= next_milestone_seconds_))) {
    absl::StrAppendFormat(&text, "%10s  %s%s\n", FormatElapsed(seconds), figures_,
                          first ? Styled("  first schedule", Style::kDim, display_) : "");
    milestone_score_ = score;
    next_milestone_seconds_ = seconds * (display_.terminal ? 1.5 : 3);
  }
  return text + LiveLine(seconds);
}

std::string ProgressView::Tick(double elapsed_seconds) {
  if (drawn_ && elapsed_seconds < drawn_seconds_ + 0.1) return "";
  std::string text = Erase();
  return text + LiveLine(elapsed_seconds);
}

std::string ProgressView::Erase() { return std::exchange(drawn_, false) ? "\r\x1b[K" : ""; }

std::string ProgressView::LiveLine(double elapsed_seconds) {
  if (!display_.terminal || figures_.empty()) return "";
  drawn_ = true;
  drawn_seconds_ = elapsed_seconds;
  std::string line =
      absl::StrFormat("%10s  %s  %s", FormatElapsed(elapsed_seconds), figures_, work_);
  // A line that wraps cannot be erased.
  line.resize(std::min<size_t>(line.size(), display_.columns - 1));
  return Styled(line, Style::kBold, display_);
}

}  // namespace fabsched::client
