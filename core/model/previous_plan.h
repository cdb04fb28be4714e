#pragma once

#include <vector>

#include "core/model/schedule.h"

namespace fabsched {

struct Instance;

// Where the problem's previous schedule had each step that is still to be done.
class PreviousPlan {
 public:
  PreviousPlan() = default;
  PreviousPlan(const Instance& instance, const Schedule& schedule);

  bool empty() const { return batches_.empty(); }

  // Whether the step is in both schedules, and so can count as moved.
  bool Has(int step) const { return !empty() && batch_of_[step] != kAbsent; }

  // Whether a batch leaves its steps with the machine and the mates that they had. If not, every
  // one of them that the previous plan has is moved.
  template <typename Steps>
  bool Keeps(int machine, const Steps& steps) const {
    int old = kAbsent;
    int count = 0;
    for (const int step : steps) {
      if (!Has(step)) continue;
      if (count++ > 0 && batch_of_[step] != old) return false;
      old = batch_of_[step];
    }
    return count == 0 || (batches_[old].machine == machine && batches_[old].size == count);
  }

 private:
  static constexpr int kAbsent = -1;

  struct OldBatch {
    int machine;  // kAbsent if it is gone.
    int size = 0;
  };

  std::vector<int> batch_of_;  // By step.
  std::vector<OldBatch> batches_;
};

}  // namespace fabsched
