#include "core/search/energy.h"

#include <algorithm>
#include <cmath>

namespace fabsched {
namespace {

double Between(double first, double last, double progress) {
  return first * std::pow(last / first, progress);
}

// A call that can cool again and again starts hotter by turns, for hills that the scales miss.
double Boldness(const Cooling& cooling) { return std::pow(4, cooling.repeat % 3); }

double Temperature(const Instance& instance, const Scales& scales, const Stint& stint,
                   double progress) {
  // In units of the coarsest term of the cost.
  constexpr double kHottest = 1;
  constexpr double kCoolest = 0.035;
  // With fewer sweeps than this, an anneal could not win back what its heat would lose.
  constexpr double kFullSweeps = 700;
  double first = scales.coarsest * scales.coarseness * kHottest *
                 std::min(1.0, std::pow(stint.cooling.sweeps / kFullSweeps, 0.5));
  // A job that is moved on a whim seldom finds its way back.
  if (stint.is_warm && !instance.previous.empty() && instance.objective.moved_jobs > 0) {
    first = std::clamp(0.2 * instance.objective.moved_jobs, first / 10, first);
  }
  const double last = std::min(first / 4, kCoolest * scales.coarsest);
  first *= Boldness(stint.cooling);
  // The last of a cooling is for the terms that have so far been too fine to matter.
  constexpr double kQuenchShare = 0.15;
  const double quench = std::max(0.0, 1 - (1 - progress) / kQuenchShare);
  return Between(first, last, progress) * Between(1, 0.4 * scales.finest / scales.coarsest, quench);
}

}  // namespace

Energy Energy::At(const Instance& instance, const Scales& scales, const Stint& stint,
                  const OverrunHunt& hunt) {
  const double progress = stint.cooling.progress / (hunt.is_hunting() ? OverrunHunt::kShare() : 1);
  if (stint.cooling.breaks_ties) {
    return {.temperature = scales.flow_time * Between(0.3, 0.005, progress),
            .prices = {.cost = 0, .flow_time = 1}};
  }
  // Delaying all the jobs of a machine by one batch costs this much of the temperature. Any more,
  // and jobs that are late anyway crowd out those that could be on time.
  constexpr double kFlowTime = 0.3;
  constexpr double kMeanEnd = 0.2;
  const double temperature = std::max(1e-300, Temperature(instance, scales, stint, progress));
  // The overrun that weighs as much as the temperature. A hunt has whole batches to get past.
  const double tolerated_overrun =
      scales.time * scales.coarseness * Boldness(stint.cooling) *
      (hunt.is_hunting() ? Between(2, 0.02, progress) : Between(0.2, 0.005, progress));
  constexpr double kShareInHunt = 0.03;
  const double share = hunt.is_hunting() ? kShareInHunt : 1;
  const double makespan = share * instance.objective.makespan;
  const double blur = (1 - progress / 2) / scales.coarseness;
  return {
      .temperature = temperature,
      .prices = {.overrun = hunt.pressure() * temperature / tolerated_overrun,
                 .cost = share,
                 .flow_time = kFlowTime * temperature / scales.flow_time / scales.jobs_per_machine,
                 .load = makespan * blur},
      .latest_end = makespan * (1 - kMeanEnd * blur),
      .mean_end = makespan * kMeanEnd * blur};
}

double Energy::OfEnds(const Solution& solution) const {
  if (latest_end == 0) return 0;
  double latest = 0;
  double sum = 0;
  int count = 0;
  for (BatchId head = 0; head < solution.head_count(); ++head) {
    const BatchId last = solution.links(head).previous;
    const double end = last == head ? 0 : solution.times(last).end;
    latest = std::max(latest, end);
    if (solution.summary(last).has_later_steps) continue;
    sum += end;
    ++count;
  }
  return latest_end * latest + mean_end * sum / std::max(1, count);
}

}  // namespace fabsched
