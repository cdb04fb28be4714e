#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "core/bound/exact/branch_and_bound.h"
#include "core/bound/exact/urgent_part.h"

namespace fabsched {

// Proves the overrun of urgent steps that compete for machines, in a problem of any size. In each
// pool it solves the most urgent few exactly, without the others.
class OverrunSearch {
 public:
  // Whether any job has a limit that it looks at.
  static bool Applies(const Instance& instance);

  OverrunSearch(const JobsAlone& alone, const std::vector<Pool>& pools);

  // Work is in units of about a nanosecond.
  void Step(int64_t limit);
  bool done() const { return !subproblem_ && next_pool_ == pools_.size(); }

  // On the overrun of the whole problem. Not yet rounded.
  double bound() const { return bound_; }

 private:
  // Its members refer to each other.
  struct Subproblem {
    explicit Subproblem(UrgentPart urgent) : part(std::move(urgent)) {}

    const UrgentPart part;
    const JobsAlone alone{part.instance};
    BranchAndBound search{alone};
    int steps = 0;
  };

  const JobsAlone& alone_;
  const std::vector<Pool>& pools_;
  size_t next_pool_ = 0;
  std::unique_ptr<Subproblem> subproblem_;
  double bound_;
};

}  // namespace fabsched
