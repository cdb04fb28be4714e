#pragma once

#include <ostream>

#include "absl/time/time.h"

namespace fabsched::client::study {

// On a terminal, one line that is redrawn. Elsewhere, such as in a log, a line for every tenth.
class ProgressBar {
 public:
  ProgressBar(std::ostream& out, bool terminal) : out_(out), terminal_(terminal) {}

  void Show(int finished, int total, absl::Duration elapsed);
  void Clear();

 private:
  std::ostream& out_;
  bool terminal_;
  int tenths_shown_ = 0;
};

}  // namespace fabsched::client::study
