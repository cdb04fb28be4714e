#include "core/special/flow_line/tick_line.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace fabsched::special::flow_line {
namespace {

// Half of what events can hold, since every step may be rounded up.
constexpr double kMostTicksInEvent = (kMostOrdered - kLeastOrdered) / 2.0;

constexpr double kPromptShare = 0.25;  // Of the least makespan.

double WorkOf(const FlowLine::Stage& stage) {
  return std::accumulate(stage.time.begin(), stage.time.end(), 0.0);
}

// When the stage would finish if its work could be poured into its machines.
double FluidEnd(const FlowLine::Stage& stage) {
  std::vector<double> available = stage.available;
  std::ranges::sort(available);
  double filled = WorkOf(stage);
  double end = kNever;
  for (int used = 0; used < std::ssize(available) && available[used] < end; ++used) {
    filled += available[used];
    end = filled / (used + 1);
  }
  return std::max(end, available.front());
}

// No list schedule that uses the machines available by `latest_start` ends after this.
double Horizon(const FlowLine& line, double latest_start) {
  double horizon = latest_start;
  for (const FlowLine::Stage& stage : line.stages) {
    const auto machines =
        std::ranges::count_if(stage.available, [&](double time) { return time <= latest_start; });
    horizon += WorkOf(stage) / static_cast<double>(machines) + std::ranges::max(stage.time);
  }
  return std::max(horizon, line.mean_time);
}

}  // namespace

TickLine TickLine::From(const FlowLine& line) {
  double latest_ready = std::ranges::max(line.release);
  double least_makespan = latest_ready;
  for (const FlowLine::Stage& stage : line.stages) {
    least_makespan = std::max(least_makespan, FluidEnd(stage));
  }

  TickLine ticks;
  ticks.job_bits = std::bit_width(static_cast<unsigned>(line.job_count()));
  // A power of two, so that whole times stay exact.
  const int scale = std::ilogb(kMostTicksInEvent) - ticks.job_bits -
                    std::ilogb(Horizon(line, least_makespan)) - 1;
  ticks.ticks_per_time = std::ldexp(1.0, std::min(scale, 1000));
  const auto pack = [&](double time, int job) {
    return static_cast<int32_t>(std::lround(time * ticks.ticks_per_time) << ticks.job_bits) | job;
  };

  for (int job = 0; job < line.job_count(); ++job) {
    ticks.arrivals.push_back(kLeastOrdered + pack(line.release[job], job));
  }
  for (const FlowLine::Stage& stage : line.stages) {
    Stage& packed = ticks.stages.emplace_back();
    for (int job = 0; job < line.job_count(); ++job) {
      packed.steps.push_back(pack(stage.time[job], job));
    }
    packed.steps.push_back(pack(0, ticks.no_job()));
    for (const double time : stage.available) {
      if (time > least_makespan) continue;
      packed.machines.push_back(kLeastOrdered + pack(time, ticks.no_job()));
      latest_ready = std::max(latest_ready, time);
    }
    std::ranges::sort(packed.machines);
  }
  ticks.starts_promptly = latest_ready <= kPromptShare * least_makespan;
  return ticks;
}

TickLine TickLine::Reversed() const {
  TickLine reversed = *this;
  std::iota(reversed.arrivals.begin(), reversed.arrivals.end(), kLeastOrdered);
  std::ranges::reverse(reversed.stages);
  for (Stage& stage : reversed.stages) std::ranges::fill(stage.machines, kLeastOrdered + no_job());
  return reversed;
}

}  // namespace fabsched::special::flow_line
