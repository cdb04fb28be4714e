#include "core/search/neighbours.h"

#include <numeric>

namespace fabsched {

// A counting sort, by stage and family.
Neighbours::Neighbours(const Instance& instance)
    : line_(instance.steps.size()), places_(instance.steps.size()) {
  std::vector<int> first_family = {0};
  for (const StageData& stage : instance.stages) {
    first_family.push_back(first_family.back() + static_cast<int>(stage.family_capacity.size()));
  }
  const auto family_of = [&](int step) {
    return first_family[instance.steps[step].stage] + instance.steps[step].family;
  };
  std::vector<int> begin(first_family.back() + 1);
  for (int step = 0; step < instance.step_count(); ++step)
    places_[step].index = begin[family_of(step) + 1]++;
  std::partial_sum(begin.begin(), begin.end(), begin.begin());
  for (int step = 0; step < instance.step_count(); ++step) {
    const int family = family_of(step);
    places_[step] = {begin[family] + places_[step].index, begin[family], begin[family + 1]};
    line_[places_[step].index].second = step;
  }
}

void Neighbours::Sort() {
  for (int begin = 0; begin < std::ssize(line_);) {
    const int end = places_[line_[begin].second].family_end;
    std::sort(line_.begin() + begin, line_.begin() + end);
    for (; begin < end; ++begin) places_[line_[begin].second].index = begin;
  }
}

}  // namespace fabsched
