#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "core/evolve/task_board.h"
#include "core/incumbent.h"
#include "core/special/generations/local_search.h"
#include "core/special/generations/member.h"

namespace fabsched::special {

struct ChildPlan {
  Operator source;
  std::function<LinePlan(Random&)> conceive;
  Brief brief;
  uint64_t seed;
};

// The making of one child: its conception by an operator, and then its local search. It offers
// every improvement to the incumbent as it goes.
class ChildTask final : public Task {
 public:
  // `deadline` is an elapsed time. `rank` is unique in the search, and the same on every run.
  ChildTask(const LocalSearch& search, Incumbent& incumbent, ChildPlan recipe,
            std::optional<absl::Duration> deadline, int64_t rank);

  void Continue() override;
  double part_left() const override { return part_left_; }

  int64_t moves_tried() const { return moves_tried_; }

  // Once the task is done, if it had any moves to make.
  std::optional<Member> TakeMember() { return std::move(member_); }

 private:
  void OfferIfBetter();
  double ProgressDue();

  const LocalSearch& search_;
  Incumbent& incumbent_;
  ChildPlan recipe_;
  const std::optional<absl::Duration> deadline_;
  const int64_t rank_;

  Random random_;
  const absl::Duration began_;
  absl::Duration last_turn_ = began_;
  std::unique_ptr<Improver> improver_;
  std::optional<Member> member_;
  double part_left_;
  int64_t moves_tried_ = 0;
  Score offered_ = Score::Worst();
};

}  // namespace fabsched::special
