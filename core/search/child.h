#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "core/incumbent.h"
#include "core/search/annealer.h"
#include "core/search/heat.h"
#include "core/search/member.h"
#include "core/search/task_board.h"

namespace fabsched {

struct Recipe {
  Operator source;
  std::function<Plan(Random&)> conceive;
  Treatment treatment;
  const PartnerTable* partners;
  uint64_t seed;
};

// The making of one child: its conception by an operator, and then its anneal. It offers every
// improvement to the incumbent as it goes.
class ChildTask final : public Task {
 public:
  // `deadline` is an elapsed time. `rank` is unique in the search, and the same on every run.
  ChildTask(const SearchSpace& space, Incumbent& incumbent, Recipe recipe,
            std::optional<absl::Duration> deadline, int64_t rank);

  void Continue() override;
  double part_left() const override { return part_left_; }

  int64_t moves_tried() const { return moves_tried_; }

  // Once the task is done, if it had any moves to make.
  std::optional<Member> TakeMember() { return std::move(member_); }

 private:
  void StartNextPhase(const Plan& start);
  void ContinueRough();
  void ContinueExact();
  void Advance(Anneal& anneal);
  double ProgressDue();

  const SearchSpace& space_;
  Incumbent& incumbent_;
  const Recipe recipe_;
  const std::optional<absl::Duration> deadline_;
  const int64_t rank_;
  const double lower_bound_;  // As it stood at birth, so that the proof's timing cannot matter.

  Random random_;
  const absl::Duration began_;
  absl::Duration last_turn_ = began_;
  size_t phases_begun_ = 0;
  double phase_start_ = 0;  // These two are parts of the task.
  double phase_end_ = 0;
  std::unique_ptr<RoughAnneal> rough_;
  std::unique_ptr<Annealer> annealer_;
  std::optional<Member> member_;
  double part_left_;
  int64_t moves_tried_ = 0;
  double offered_makespan_ = INFINITY;
};

}  // namespace fabsched
