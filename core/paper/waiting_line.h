#pragma once

#include <memory>
#include <vector>

#include "core/paper/extent_tree.h"
#include "core/paper/open_batch.h"
#include "core/special/plain_instance.h"

namespace fabsched {

// The jobs of one family that are in no batch yet, in order. A job's rank is its place in the line
// as it was built.
class WaitingLine {
 public:
  // Only before the first Fill.
  void Append(int job, const Extent& extent);

  bool StartsWith(int job) const { return front_ < end() && entries_[front_].job == job; }

  // Takes out the first job, and then each that `batch` admits in one pass over the rest.
  JobList Fill(OpenBatch batch);

 private:
  struct Entry {
    Extent extent;
    int job;
    int previous;  // The ranks of its neighbours among the jobs left.
    int next;
  };

  int end() const { return static_cast<int>(entries_.size()); }

  // The first rank from `rank` on that `batch` admits, or end().
  int FindAdmitted(const OpenBatch& batch, int rank);
  void Remove(int rank);
  void BuildTree();

  std::vector<Entry> entries_;
  int front_ = 0;
  int waiting_ = 0;
  int refusals_ = 0;
  std::unique_ptr<ExtentTree> tree_;  // Built once walking the line has proved costly.
};

}  // namespace fabsched
