#include "client/output/figures.h"

#include "absl/strings/str_format.h"
#include "client/durations.h"

namespace fabsched::client {

std::string FormatNumber(double number, double scale) {
  if (scale >= 1e15 || (scale > 0 && scale < 0.1)) return absl::StrFormat("%.4e", number);
  return absl::StrFormat("%.*f", scale > 0 && scale < 10 ? 4 : 2, number);
}

std::string TimeFormat::Length(double duration) const {
  std::string text = FormatNumber(duration, makespan_);
  return duration > 0 && text == FormatNumber(0, makespan_) ? absl::StrFormat("%.1e", duration)
                                                            : text;
}

std::string FormatGap(double gap) {
  return gap > 0 && gap < 0.0001 ? "<0.01%" : absl::StrFormat("%.2f%%", 100 * gap);
}

std::string FormatElapsed(double seconds) { return absl::StrFormat("%.3f s", seconds); }

double ElapsedSeconds(const v1::SolveResponse& response) {
  return absl::ToDoubleSeconds(FromProto(response.progress().elapsed()));
}

}  // namespace fabsched::client
