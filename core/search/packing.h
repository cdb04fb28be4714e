#pragma once

#include <span>
#include <vector>

#include "core/model/plan.h"
#include "core/search/search_space.h"
#include "core/search/sketch.h"

namespace fabsched {

// Which jobs are in which batch, during an anneal. There are as many batch numbers as could ever be
// needed; those not in use are spare. Takes about 100 bytes a job.
class Packing {
 public:
  Packing(const SearchSpace& space, const Plan& plan);

  int batch_of(int job) const { return batch_of_[job]; }
  const JobList& jobs(int batch) const { return batches_[batch].jobs; }
  int job_count(int batch) const { return static_cast<int>(batches_[batch].jobs.size()); }
  int room(int batch) const { return batches_[batch].room; }
  Sketch sketch(int batch) const { return batches_[batch].sketch; }

  // The sketch of the job's batch, were the job to leave it. With this, moves of single jobs are
  // estimated without a loop.
  Sketch sketch_without(int job) const { return sketch_without_[job]; }

  // An empty batch, for as long as some batch holds two jobs.
  int spare_batch() const { return spare_.back(); }

  // Capacity and families are the caller's care. `second` may be the spare; `first` may end empty.
  void Trade(int first, int second, std::span<const int> to_second, std::span<const int> to_first);
  void SwapContents(int first, int second);

 private:
  struct BatchContents {
    Sketch sketch = {};
    JobList jobs;
    int room = 0;
  };

  void Transfer(int job, int to);
  void Resketch(int batch);

  const SearchSpace& space_;
  std::vector<BatchContents> batches_;
  std::vector<int> batch_of_;
  std::vector<Sketch> sketch_without_;
  std::vector<int> spare_;
};

}  // namespace fabsched
