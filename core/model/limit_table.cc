#include "core/model/limit_table.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace fabsched {

LimitTable::LimitTable(std::vector<Limit> limits, int step_count)
    : by_end_(std::move(limits), &Limit::to, step_count) {
  std::vector<Limit> between_steps;
  for (int index = 0; Limit & limit : by_end_.limits) {
    limit.index = index++;
    if (limit.from != kNoStep) between_steps.push_back(limit);
  }
  by_start_ = ByStep(std::move(between_steps), &Limit::from, step_count);
}

LimitTable::ByStep::ByStep(std::vector<Limit> unsorted, int Limit::* step, int step_count)
    : limits(std::move(unsorted)), first(step_count + 1) {
  if (!std::ranges::is_sorted(limits, {}, step)) std::ranges::stable_sort(limits, {}, step);
  for (const Limit& limit : limits) ++first[limit.*step + 1];
  std::partial_sum(first.begin(), first.end(), first.begin());
}

}  // namespace fabsched
