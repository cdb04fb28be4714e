#pragma once

#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"

namespace fabsched {

// The family of a machine that has run nothing known, and "any" in a set-up.
inline constexpr int kNoFamily = -1;

struct Changeover {
  double time = 0;
  double cost = 0;
};

// The set-ups of one stage, by the indexes of its families.
class SetupTable {
 public:
  using Rules = absl::flat_hash_map<std::pair<int, int>, Changeover>;  // By from and to.

  SetupTable() = default;
  // `table_count` is how many stages of the problem have set-ups, and so share the room for them.
  SetupTable(Rules rules, int family_count, int table_count);

  bool empty() const { return rules_.empty(); }
  const Rules& rules() const { return rules_; }

  Changeover Between(int from, int to) const {
    if (from == kNoFamily || empty()) return {};
    return matrix_.empty() ? Match(from, to) : matrix_[from * family_count_ + to];
  }

 private:
  Changeover Match(int from, int to) const;

  Rules rules_;
  int family_count_ = 0;
  std::vector<Changeover> matrix_;  // Every match, if the families are few.
};

}  // namespace fabsched
