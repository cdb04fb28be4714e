// The batches that a pool cannot do without, and what they cost.
#pragma once

#include <span>
#include <vector>

#include "core/bound/instant/pools.h"

namespace fabsched {

// Counts the batches that a growing set of one family's steps needs.
class BatchCount {
 public:
  // Returns whether the step raises the count.
  bool Add(const LeastStep& step);

 private:
  double shares_ = 0;
  int large_ = 0;  // Steps that take over half a batch.
  int count_ = 0;
};

// A step that stands for a batch. However the steps are batched, each of these can be matched to a
// batch of its own and of its family, which holds that step or one that was before it in the list.
struct LeastBatch {
  const LeastStep* step;
  bool opens_family;
};

std::vector<LeastBatch> LeastBatches(std::span<const LeastStep> steps);

// The weighted machine time and set-up cost of the cheapest batch that holds the step.
double LeastBatchCost(const JobsAlone& alone, int stage, const LeastStep& step);

// What the pool's changes of family add to the sum of such costs, less what machines with no last
// family save on their first batches. It may be negative.
double ChangeoverBalance(const JobsAlone& alone, const Pool& pool);

// A bound on the pool's weighted machine time and set-up cost.
double BatchingCost(const JobsAlone& alone, const Pool& pool);

}  // namespace fabsched
