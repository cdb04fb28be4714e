#pragma once

#include <span>
#include <vector>

#include "core/model/random.h"
#include "core/special/generations/member.h"

namespace fabsched::special {

// The best schedules found, the best first, and never none. No two have the same cost: that is
// a cheap test for twins, which would soon crowd the others out.
class Population {
 public:
  explicit Population(Member first) { members_.push_back(std::move(first)); }

  int size() const { return static_cast<int>(members_.size()); }
  const Member& best() const { return members_.front(); }
  const Member& operator[](int rank) const { return members_[rank]; }

  // At least one.
  std::span<const Member> Elite(double share) const;

  const Member& Draw(Random& random) const { return members_[random.Below(size())]; }

  // Keeps the best `size` of the members and the children. Ends all references to members.
  void Replace(std::vector<Member> children, int size);

  // Each child takes the place of its own parent if it is as good, which keeps the members unlike
  // each other. Then the best `size` are kept. Child i is of the member with rank i, counted round.
  void ReplaceParents(std::vector<Member> children, int size);

 private:
  std::vector<Member> members_;
};

}  // namespace fabsched::special
