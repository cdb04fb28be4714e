#pragma once

#include <array>
#include <vector>

#include "core/model/measures.h"
#include "core/special/line_plan.h"

namespace fabsched::special {

// A schedule of the population, with the real-valued view that the model and DE work on.
struct Member {
  static Member From(const Instance& instance, LinePlan plan);

  float key(int job) const { return batch_keys[0][batch_of[job]]; }

  LinePlan plan;
  Score score;
  std::vector<int> batch_of;  // By job. With rebatching, it is the first at the stages with the
                              // largest machines.
  // By stage and batch: its rank among the stage's starts, scaled to between 0 and 1. With
  // rebatching both hold the ranks among all the batches of `batch_of`.
  std::array<std::vector<float>, kMaxKeptStages> batch_keys;

  // These two are for searches that work on stretches, and are empty for a plain problem.
  std::vector<int> jobs_by_key;
  std::vector<double> job_costs;  // Each job's own terms, and its share of its batches'.
};

}  // namespace fabsched::special
