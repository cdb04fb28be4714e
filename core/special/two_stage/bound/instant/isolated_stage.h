// One stage on its own: the other stage is reduced to the least delays that it causes.
#pragma once

#include <vector>

#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

// A free job or a started batch. The batch that holds it has at least these values.
struct StageTask {
  static constexpr int kStartedBatch = -1;

  double time = 0;  // Without wear.
  double rate = 0;
  double duration = 0;  // At the lowest position that the stage has left.
  double head = 0;      // The earliest that it can start.
  double tail = 0;      // The time from its end to the makespan.
  int job = kStartedBatch;
  int family = 0;
};

struct IsolatedStage {
  std::vector<StageTask> tasks;  // By falling duration.

  // Both rise, and have one entry for each machine that can be put to use. Of any machines in use,
  // the i-th to start does so no earlier than starts[i], and the i-th from last to end has at least
  // tails[i] left until the makespan.
  std::vector<double> starts;
  std::vector<double> tails;

  std::vector<int> first_positions;  // Of each machine, rising.
  bool wears = false;                // Whether any task has a rate.
};

// One for each stage. A stage with nothing left to do has no tasks.
std::vector<IsolatedStage> IsolateStages(const PlainInstance& instance);

// The `count` smallest values of a field of the tasks, rising.
std::vector<double> Smallest(const std::vector<StageTask>& tasks, double StageTask::* field,
                             size_t count);

}  // namespace fabsched::special::two_stage
