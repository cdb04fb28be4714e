// Whole plans into solutions, and out again.
#pragma once

#include <vector>

#include "core/model/timing.h"
#include "core/solution/solution.h"

namespace fabsched {

// Makes a solution of a feasible plan, a part at a time. Limits that the plan's timing misses are
// waived.
class Loader {
 public:
  // The instance and the plan must outlive it.
  Loader(const Instance& instance, const TimedPlan& timed);

  // Works for about a millisecond.
  void Continue();
  bool done() const { return next_ == order_.size(); }

  Solution& solution() { return solution_; }

 private:
  const Plan& plan_;
  std::vector<int> order_;
  size_t next_ = 0;
  Solution solution_;
};

// No measure counts a cleaning in idle time, but the floor would have to do it. Drops the one that
// the batch asks for, and commits that, if the score is then no worse.
bool DropNeedlessCleaning(Solution& solution, BatchId id);

// Whether the model might time the solution's plan better, or not as well.
bool NeedsModelsTiming(const Solution& solution);

// A whole solution as it is to be sent: with a timing that the model's is never worse than.
TimedPlan ToOffer(const Solution& solution);

}  // namespace fabsched
