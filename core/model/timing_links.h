#pragma once

#include <vector>

#include "core/model/timing.h"

namespace fabsched {

// Finds the neighbours of an operation in the timing of a whole plan, by index.
class TimingLinks {
 public:
  TimingLinks(const Instance& instance, const Plan& plan, const Timing& timing)
      : instance_(instance), timing_(timing), operation_of_(instance.steps.size()) {
    for (int index = 0; index < std::ssize(timing); ++index) {
      for (const int job : plan.batches[timing[index].batch]) {
        operation_of_[instance.StepIndex(timing[index].stage, job)] = index;
      }
    }
  }

  int OperationOf(int stage, int job) const {
    return operation_of_[instance_.StepIndex(stage, job)];
  }

  // If so, that is the one at index + 1.
  bool HasNextOnMachine(int index) const {
    return index + 1 < std::ssize(timing_) && timing_[index + 1].stage == timing_[index].stage &&
           timing_[index + 1].machine == timing_[index].machine;
  }

 private:
  const Instance& instance_;
  const Timing& timing_;
  std::vector<int> operation_of_;  // By step.
};

}  // namespace fabsched
