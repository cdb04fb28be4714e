#include "core/special/generations/population.h"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace fabsched::special {

std::span<const Member> Population::Elite(double share) const {
  return std::span(members_).first(std::max(1, static_cast<int>(std::ceil(share * size()))));
}

void Population::Replace(std::vector<Member> children, int size) {
  const auto rank = [](const Member& member) {
    return std::pair(member.score.overrun, member.score.cost);
  };
  // Children go first, so that a tie moves the search on across a plateau.
  members_.insert(members_.begin(), std::move_iterator(children.begin()),
                  std::move_iterator(children.end()));
  std::ranges::stable_sort(members_, {}, rank);
  const auto twins = std::ranges::unique(members_, {}, rank);
  members_.erase(twins.begin(), twins.end());
  members_.resize(std::min(size, this->size()));
}

void Population::ReplaceParents(std::vector<Member> children, int size) {
  for (size_t rank = 0; Member & child : children) {
    Member& parent = members_[rank++ % members_.size()];
    if (!parent.score.Beats(child.score)) parent = std::move(child);
  }
  Replace({}, size);
}

}  // namespace fabsched::special
