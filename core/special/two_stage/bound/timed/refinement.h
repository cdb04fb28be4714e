#pragma once

#include <cstdint>
#include <optional>

#include "core/special/line_plan.h"
#include "core/special/two_stage/bound/columns/column_generation.h"

namespace fabsched::special::two_stage {

// A series of time-indexed programs. Each has a finer grid than the last, and starts from its
// solution and its bound.
class Refinement {
 public:
  void Observe(const LinePlan& plan);

  // `pooled` has a solution, `plan` is the best seen, and `known_bound` the best bound. `work` is
  // in units of about a nanosecond.
  void Step(int64_t work, const ColumnGeneration& pooled, const LinePlan& plan, double known_bound);

  bool done() const { return done_; }
  double lower_bound() const { return generation_ ? generation_->lower_bound() : 0; }

  // Of the program in hand.
  int row_count() const {
    return generation_ ? static_cast<int>(generation_->relaxation().rows().size()) : 0;
  }

 private:
  bool StartNext(const ColumnGeneration& coarser, const LinePlan& plan, double known_bound);

  std::optional<ColumnGeneration> generation_;
  int cells_ = 0;
  bool done_ = false;
};

}  // namespace fabsched::special::two_stage
