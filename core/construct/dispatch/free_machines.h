#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/model/instance.h"

namespace fabsched {

// Machines of one stage, in the order in which they were last known to fall free.
class FreeMachines {
 public:
  // Looking at only so many for a batch keeps the time of a choice constant.
  static constexpr int kTried = 8;

  explicit FreeMachines(int machine_count) : times_(machine_count, kNever) {}

  // kNever takes the machine out. At first all are out.
  void Set(int machine, double time) {
    if (time == times_[machine]) return;
    if (times_[machine] < kNever) order_.erase(PlaceOf(machine));
    times_[machine] = time;
    if (time < kNever) order_.emplace(PlaceOf(machine), time, machine);
  }

  double time(int machine) const { return times_[machine]; }

  // The first few that pass the test.
  template <typename Test>
  absl::InlinedVector<int, kTried> First(Test test, int count = kTried) const {
    absl::InlinedVector<int, kTried> found;
    for (const auto& [time, machine] : order_) {
      if (test(machine)) found.push_back(machine);
      if (std::ssize(found) == count) break;
    }
    return found;
  }

 private:
  using Order = std::vector<std::pair<double, int>>;

  Order::iterator PlaceOf(int machine) {
    return std::ranges::lower_bound(order_, std::pair(times_[machine], machine));
  }

  std::vector<double> times_;
  Order order_;
};

}  // namespace fabsched
