#include "client/output/figures.h"

#include <cmath>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "client/durations.h"
#include "client/output/journeys.h"

namespace fabsched::client {

std::string FormatNumber(double number, double scale) {
  if (scale >= 1e15 || (scale > 0 && scale < 0.1)) return absl::StrFormat("%.4e", number);
  return absl::StrFormat("%.*f", scale > 0 && scale < 10 ? 4 : 2, number);
}

TimeFormat::TimeFormat(const v1::Schedule& schedule, const std::optional<WallClock>& clock)
    : makespan_(schedule.makespan()) {
  if (!clock || schedule.batches().empty()) return;
  clock_ = clock;
  shows_seconds_ = clock->unit * (makespan_ - FirstStart(schedule)) < absl::Hours(1);
}

std::string TimeFormat::Moment(double time) const {
  if (!clock_) return FormatNumber(time, makespan_);
  const bool far = clock_->unit * std::abs(time - makespan_) > absl::Hours(180 * 24);
  // To the nearest minute, as in the report.
  const double minute = absl::FDivDuration(absl::Minutes(1), clock_->unit);
  return clock_->Format(
      shows_seconds_ ? time : std::round(time / minute) * minute,
      absl::StrCat("%d %b", far ? " %Y" : "", " %H:%M", shows_seconds_ ? ":%S" : ""));
}

std::string TimeFormat::Length(double duration) const {
  std::string text = FormatNumber(duration, makespan_);
  if (duration > 0 && text == FormatNumber(0, makespan_)) text = absl::StrFormat("%.1e", duration);
  if (!clock_) return text;
  if (clock_->unit == absl::Hours(1)) return text + " h";
  return text + (clock_->unit == absl::Minutes(1) ? " min" : " s");
}

std::string FormatGap(double gap) {
  return gap > 0 && gap < 0.0001 ? "<0.01%" : absl::StrFormat("%.2f%%", 100 * gap);
}

std::string FormatElapsed(double seconds) { return absl::StrFormat("%.3f s", seconds); }

double ElapsedSeconds(const v1::SolveResponse& response) {
  return absl::ToDoubleSeconds(FromProto(response.progress().elapsed()));
}

}  // namespace fabsched::client
