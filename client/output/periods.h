#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace fabsched::client {

// Stretches of a machine's time, in order and apart. It measures any window of them in logarithmic
// time, since thousands of jobs may each wait through thousands.
class Periods {
 public:
  struct Period {
    double start;
    double end;
    int load;       // Whom it serves.
    double before;  // The length of all earlier periods.
  };

  struct Overlap {
    double length = 0;
    int first_load = -1;
    int last_load = -1;
    double start = 0;  // Its first moment, if it has a length.
  };

  // It starts no sooner than the last one did, and joins that if they overlap.
  void Add(double start, double end, int load = -1) {
    if (periods_.empty()) {
      periods_.push_back({start, end, load, 0});
    } else if (Period& last = periods_.back(); start < last.end) {
      last.end = std::max(last.end, end);
    } else {
      periods_.push_back({start, end, load, last.before + (last.end - last.start)});
    }
  }

  // Those that end after `time`.
  std::span<const Period> After(double time) const {
    return {std::ranges::upper_bound(periods_, time, {}, &Period::end), periods_.end()};
  }

  Overlap Within(double from, double to) const {
    const std::span<const Period> later = After(from);
    const auto end = std::ranges::lower_bound(later, to, {}, &Period::start);
    if (to <= from || end == later.begin()) return {};
    const Period& first = later.front();
    const Period& last = *(end - 1);
    return {(last.before - first.before) + (std::min(last.end, to) - last.start) -
                std::max(0.0, from - first.start),
            first.load, last.load, std::max(from, first.start)};
  }

 private:
  std::vector<Period> periods_;
};

}  // namespace fabsched::client
