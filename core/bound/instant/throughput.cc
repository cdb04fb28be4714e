#include "core/bound/instant/throughput.h"

#include <algorithm>
#include <cmath>

#include "core/bound/rounding.h"

namespace fabsched {

Throughput::Throughput(const Instance& instance, const Pool& pool) {
  double full_speed = 0;
  changes_.push_back({-kNever, 0});
  for (const int index : pool.machines) {
    const Machine& machine = instance.machines[pool.stage][index];
    const double speed = 1 / machine.time_factor;
    full_speed += speed;
    changes_.push_back({machine.available_time, speed});
    for (const Downtime& downtime : machine.downtimes) {
      // The model lets a batch overlap a downtime by a rounding error.
      const double noise = instance.clock_noise + 1e-12 * std::abs(downtime.end_time);
      const double start = std::max(downtime.start_time + noise, machine.available_time);
      const double end = downtime.end_time - noise;
      if (start >= end) continue;
      changes_.push_back({start, -speed});
      changes_.push_back({end, speed});
    }
  }
  std::ranges::stable_sort(changes_, {}, &Change::time);
  // The margin keeps the speed above its true value, and above 0, whatever the sums lose.
  double speed = kRoundingMargin * full_speed;
  for (Change& change : changes_) change.speed = speed += change.speed;
}

Throughput::Stretch Throughput::Work(double start, double work, double limit) {
  while (next_ < std::ssize(changes_) && changes_[next_].time <= start) ++next_;
  if (next_ < std::ssize(changes_)) limit = std::min(limit, changes_[next_].time);
  const double speed = changes_[next_ - 1].speed;
  const double end = start + work / speed;
  if (end > limit) return {std::min(work, (limit - start) * speed), limit};
  return {work, std::max(start, end)};
}

}  // namespace fabsched
