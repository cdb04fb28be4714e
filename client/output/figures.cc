#include "client/output/figures.h"

#include "absl/strings/str_format.h"
#include "client/durations.h"

namespace fabsched::client {

std::string FormatTime(double time, double makespan) {
  if (makespan >= 1e15 || (makespan > 0 && makespan < 0.1)) return absl::StrFormat("%.4e", time);
  return absl::StrFormat("%.*f", makespan > 0 && makespan < 10 ? 4 : 2, time);
}

std::string FormatGap(double gap) {
  return gap > 0 && gap < 0.0001 ? "<0.01%" : absl::StrFormat("%.2f%%", 100 * gap);
}

std::string FormatElapsed(double seconds) { return absl::StrFormat("%.3f s", seconds); }

double ElapsedSeconds(const v1::SolveResponse& response) {
  return absl::ToDoubleSeconds(FromProto(response.progress().elapsed()));
}

}  // namespace fabsched::client
