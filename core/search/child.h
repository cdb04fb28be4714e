#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "core/incumbent.h"
#include "core/search/annealer.h"
#include "core/search/member.h"
#include "core/search/task_board.h"

namespace fabsched {

// The making of one child: its conception by an operator, and then its anneal. It offers every
// improvement to the incumbent as it goes.
class ChildTask final : public Task {
 public:
  struct Recipe {
    Operator source;
    std::function<Plan(Random&)> conceive;
    Cooling cooling;
    const PartnerTable* partners;
    double lower_bound;
    std::optional<absl::Duration> deadline;
    uint64_t seed;
    int64_t rank;  // Unique in the search, and the same on every run.
  };

  ChildTask(const SearchSpace& space, Incumbent& incumbent, Recipe recipe);

  void Continue() override;
  int64_t work_left() const override { return moves_left_; }

  int64_t moves_tried() const { return moves_tried_; }

  // Once the task is done, if it had any moves to make.
  std::optional<Member> TakeMember() { return std::move(member_); }

 private:
  void KeepToDeadline();

  const SearchSpace& space_;
  Incumbent& incumbent_;
  const Recipe recipe_;
  const absl::Duration began_;
  std::unique_ptr<Annealer> annealer_;
  std::optional<Member> member_;
  int64_t moves_left_;
  int64_t moves_tried_ = 0;
  double offered_makespan_ = INFINITY;
};

}  // namespace fabsched
