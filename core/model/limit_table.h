// Every limit on when a step starts, however the caller stated it.
#pragma once

#include <span>
#include <vector>

namespace fabsched {

inline constexpr int kNoStep = -1;

// Step `to` should start within `wait` of the end of step `from`, an earlier one of its job. If
// `from` is kNoStep, the limit runs against the clock, and `wait` is the latest start.
struct Limit {
  int from = kNoStep;
  int to = 0;
  double wait = 0;
  // The wait that holding `from` back aims at. It is longer if the route cannot be run in `wait`.
  double hold_wait = 0;
  int index = 0;  // In LimitTable::all().
};

class LimitTable {
 public:
  LimitTable() = default;
  LimitTable(std::vector<Limit> limits, int step_count);

  std::span<const Limit> all() const { return by_end_.limits; }
  std::span<const Limit> To(int step) const { return by_end_.Of(step); }
  std::span<const Limit> From(int step) const { return by_start_.Of(step); }

 private:
  struct ByStep {
    ByStep() = default;
    ByStep(std::vector<Limit> unsorted, int Limit::* step, int step_count);

    std::span<const Limit> Of(int step) const {
      return {limits.data() + first[step], limits.data() + first[step + 1]};
    }

    std::vector<Limit> limits;
    std::vector<int> first;
  };

  ByStep by_end_;
  ByStep by_start_;
};

}  // namespace fabsched
