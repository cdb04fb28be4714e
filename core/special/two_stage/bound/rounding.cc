#include "core/special/two_stage/bound/rounding.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

namespace fabsched::special::two_stage {
namespace {

// Nearer to underflow, numbers lose digits and their reciprocals overflow.
constexpr double kLeastBound = 1e-280;

constexpr double kTicksPerTime = 1000;
constexpr double kMaxTicks = 1e14;  // So that sums of all the times stay exact.
// Decimal fractions are inexact in binary. This is far less than the margin.
constexpr double kTickTolerance = 1e-11;

std::vector<double> AllTimes(const PlainInstance& instance) {
  std::vector<double> times;
  for (const PlainJob& job : instance.jobs) {
    times.insert(times.end(), {job.time[0], job.time[1], job.release});
  }
  for (const std::vector<Machine>& machines : instance.machines) {
    for (const Machine& machine : machines) times.push_back(machine.available_time);
  }
  return times;
}

}  // namespace

Rounding::Rounding(const PlainInstance& instance) {
  if (std::ranges::any_of(instance.jobs, [](const PlainJob& job) { return job.rate > 0; })) return;
  int64_t divisor = 0;
  bool all_whole = true;
  for (const double time : AllTimes(instance)) {
    const double ticks = time * kTicksPerTime;
    if (ticks > kMaxTicks || std::abs(ticks - std::round(ticks)) > kTickTolerance * ticks) return;
    const int64_t whole_ticks = std::llround(ticks);
    if (divisor == 0 || whole_ticks % divisor != 0) divisor = std::gcd(divisor, whole_ticks);
    all_whole = all_whole && time == std::floor(time);
  }
  unit_ = static_cast<double>(divisor) / kTicksPerTime;
  is_exact_ = all_whole;
}

double Rounding::Safe(double bound) const {
  if (bound < kLeastBound) return 0;
  const double safe = bound * (1 - kRoundingMargin);
  if (unit_ == 0) return safe;
  const double multiple = std::ceil(safe / unit_) * unit_;
  return is_exact_ ? multiple : multiple * (1 - kRoundingMargin);
}

}  // namespace fabsched::special::two_stage
