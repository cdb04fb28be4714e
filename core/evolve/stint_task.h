#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "absl/time/time.h"
#include "core/evolve/task_board.h"
#include "core/incumbent.h"
#include "core/search/member.h"

namespace fabsched {

// A member's part of each generation. At the end of it, the member's best goes to the incumbent.
class StintTask final : public Task {
 public:
  StintTask(std::unique_ptr<Member> member, Incumbent& incumbent)
      : member_(std::move(member)), incumbent_(&incumbent) {}

  // `deadline` is an elapsed time. `rank` is unique in the search, and the same on every run.
  void Assign(const Stint& stint, int64_t moves, std::optional<absl::Duration> deadline,
              int64_t rank);

  void Continue() override;
  double part_left() const override { return part_left_; }

  Member& member() const { return *member_; }
  int64_t TakeMovesTried() { return std::exchange(tried_, 0); }

  // Offers what the member has found.
  void Report();

 private:
  std::unique_ptr<Member> member_;
  Incumbent* incumbent_;
  Stint stint_;
  int64_t moves_ = 0;
  std::optional<absl::Duration> deadline_;
  int64_t rank_ = 0;
  int64_t tried_ = 0;
  double part_left_ = 0;
};

}  // namespace fabsched
