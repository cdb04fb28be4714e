#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "core/paper/encoding.h"

namespace fabsched::paper {

struct Individual {
  Keys keys;
  // The Evaluator works these out from the keys.
  Separators separators;
  double makespan = 0;
};

// Keeps the better of the two in `holder`, and the challenger on a tie, so that a search can cross
// a plateau. The loser's memory stays in `challenger`, for the next one.
inline void KeepBetter(Individual& holder, Individual& challenger) {
  if (challenger.makespan <= holder.makespan) std::swap(holder, challenger);
}

// Takes 4 bytes per member and place: 13 MB for 160 members and 20,000 jobs.
class Population {
 public:
  int size() const { return static_cast<int>(members_.size()); }
  Individual& operator[](int member) { return members_[member]; }
  const Individual& operator[](int member) const { return members_[member]; }

  void Add(Individual member) { members_.push_back(std::move(member)); }

  void Rank() {
    ranking_.resize(members_.size());
    std::iota(ranking_.begin(), ranking_.end(), 0);
    std::ranges::stable_sort(ranking_, {}, [&](int member) { return members_[member].makespan; });
  }

  // The member that the last call of Rank put at `rank`. The best has rank 0.
  int ranked(int rank) const { return ranking_[rank]; }

 private:
  std::vector<Individual> members_;
  std::vector<int> ranking_;
};

}  // namespace fabsched::paper
