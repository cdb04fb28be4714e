#include "core/search/population.h"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace fabsched {

std::span<const Member> Population::Elite(double share) const {
  return std::span(members_).first(std::max(1, static_cast<int>(std::ceil(share * size()))));
}

void Population::Replace(std::vector<Member> children, int size) {
  // Children go first, so that a tie moves the search on across a plateau.
  members_.insert(members_.begin(), std::move_iterator(children.begin()),
                  std::move_iterator(children.end()));
  std::ranges::stable_sort(members_, {}, &Member::makespan);
  const auto twins = std::ranges::unique(members_, {}, &Member::makespan);
  members_.erase(twins.begin(), twins.end());
  members_.resize(std::min(size, this->size()));
}

}  // namespace fabsched
