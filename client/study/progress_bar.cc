#include "client/study/progress_bar.h"

#include <string>

#include "absl/strings/str_format.h"

namespace fabsched::client::study {
namespace {

constexpr int kBarWidth = 24;
constexpr const char* kEraseLine = "\r\x1b[K";

std::string DescribeProgress(int finished, int total, absl::Duration elapsed) {
  const int filled = kBarWidth * finished / total;
  return absl::StrFormat("[%s%s] %3d%%  %d of %d runs  %d s", std::string(filled, '#'),
                         std::string(kBarWidth - filled, '.'), 100 * finished / total, finished,
                         total, absl::ToInt64Seconds(elapsed));
}

}  // namespace

void ProgressBar::Show(int finished, int total, absl::Duration elapsed) {
  if (terminal_) {
    out_ << kEraseLine << DescribeProgress(finished, total, elapsed) << std::flush;
  } else if (const int tenths = 10 * finished / total; tenths > tenths_shown_) {
    tenths_shown_ = tenths;
    out_ << DescribeProgress(finished, total, elapsed) << '\n';
  }
}

void ProgressBar::Clear() {
  if (terminal_) out_ << kEraseLine << std::flush;
}

}  // namespace fabsched::client::study
