#include "core/model/precedence.h"

namespace fabsched {

Precedence::Precedence(const Instance& instance, const Plan& plan)
    : plan_(plan), batch_of_(instance.steps.size()) {
  const int count = static_cast<int>(plan.size());
  std::vector<int> awaited(count);
  order_.reserve(count);
  for (int batch = 0; batch < count; ++batch) {
    if (HasPreviousOnMachine(batch)) ++awaited[batch];
    for (const int step : plan[batch].steps) {
      batch_of_[step] = batch;
      if (!instance.steps[step].is_first) ++awaited[batch];
    }
    if (awaited[batch] == 0) order_.push_back(batch);
  }
  const auto release = [&](int batch) {
    if (--awaited[batch] == 0) order_.push_back(batch);
  };
  for (size_t done = 0; done < order_.size();) {
    const int batch = order_[done++];
    if (HasNextOnMachine(batch)) release(batch + 1);
    for (const int step : plan[batch].steps) {
      if (!instance.steps[step].is_last) release(batch_of_[step + 1]);
    }
  }
}

}  // namespace fabsched
