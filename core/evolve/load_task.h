#pragma once

#include <memory>
#include <optional>

#include "core/evolve/task_board.h"
#include "core/incumbent.h"
#include "core/search/member.h"
#include "core/solution/loading.h"

namespace fabsched {

// Makes a member of the general search out of the incumbent's plan, whichever search has found
// that. On the way it tidies the plan, and offers that with `rank`.
class LoadTask final : public Task {
 public:
  LoadTask(Incumbent& incumbent, int64_t rank)
      : incumbent_(incumbent), best_(incumbent.snapshot().best), rank_(rank) {}

  void Continue() override;
  double part_left() const override { return member_ ? 0 : 1; }

  std::unique_ptr<Member> TakeMember() { return std::move(member_); }

 private:
  Incumbent& incumbent_;
  const std::shared_ptr<const TimedPlan> best_;
  const int64_t rank_;
  std::optional<Loader> loader_;
  int tidied_ = 0;  // Batches of the plan.
  bool is_tidier_ = false;
  std::unique_ptr<Member> member_;
};

}  // namespace fabsched
