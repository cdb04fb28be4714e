#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "core/bound/exact/branch_and_bound.h"
#include "core/bound/instant/pools.h"

namespace fabsched {

// Proves the overrun of urgent jobs that compete for the machines of their first steps, in a
// problem of any size. In each pool it solves the most urgent few exactly, without the others.
class OverrunSearch {
 public:
  // Whether any job has a limit that it looks at.
  static bool Applies(const Instance& instance);

  OverrunSearch(const JobsAlone& alone, const std::vector<Pool>& pools);

  // Work is in units of about a nanosecond.
  void Step(int64_t limit);
  bool done() const { return !contest_ && next_pool_ == pools_.size(); }

  // On the overrun of the whole problem. Not yet rounded.
  double bound() const { return bound_; }

 private:
  // Some jobs at one stage, as a problem of their own. Its members refer to each other.
  struct Contest {
    explicit Contest(Instance part) : instance(std::move(part)) {}

    const Instance instance;
    const JobsAlone alone{instance};
    BranchAndBound search{alone};
    double known_overrun = 0;  // What these jobs add to the bound already.
    int steps = 0;
  };

  void Begin(const Pool& pool);

  const JobsAlone& alone_;
  const std::vector<Pool>& pools_;
  size_t next_pool_ = 0;
  std::unique_ptr<Contest> contest_;
  double bound_;
};

}  // namespace fabsched
