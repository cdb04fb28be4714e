#pragma once

#include <optional>

#include "core/construct/dispatch/dispatcher.h"
#include "core/solution/solution.h"

namespace fabsched {

// Builds the first schedule of any problem, a part at a time: the best of a few settings of a
// look-ahead dispatching rule. Its time is close to linear in the steps.
class Construction {
 public:
  // The instance must outlive it.
  explicit Construction(const Instance& instance);

  // Works for about a millisecond.
  void Continue();
  bool done() const { return rules_tried_ == rule_count_; }

  // Once it is done.
  Solution& solution() { return best_.value(); }

 private:
  const Instance& instance_;
  const int rule_count_;
  int rules_tried_ = 0;
  std::optional<Solution> current_;
  std::optional<Dispatcher> dispatcher_;
  std::optional<Solution> best_;
};

}  // namespace fabsched
