#pragma once

#include <vector>

#include "core/model/instance.h"
#include "core/model/plan.h"

namespace fabsched {

// Which batches of a whole plan wait for which: each for the one before it on its machine, and for
// those with its jobs' earlier steps. The plan must outlive it.
class Precedence {
 public:
  Precedence(const Instance& instance, const Plan& plan);

  int BatchOf(int step) const { return batch_of_[step]; }

  // If so, that is batch + 1.
  bool HasNextOnMachine(int batch) const {
    return batch + 1 < std::ssize(plan_) && plan_[batch + 1].SharesMachineWith(plan_[batch]);
  }
  bool HasPreviousOnMachine(int batch) const { return batch > 0 && HasNextOnMachine(batch - 1); }

  // Every batch comes after those that it waits for. Any that are on a circle, or behind one, are
  // left out: such a plan has no timing.
  const std::vector<int>& order() const { return order_; }

 private:
  const Plan& plan_;
  std::vector<int> batch_of_;  // By step.
  std::vector<int> order_;
};

}  // namespace fabsched
