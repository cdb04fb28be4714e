#include "core/search/energy.h"

#include <algorithm>
#include <cmath>

namespace fabsched {
namespace {

constexpr double kLeastTemperature = 1e-300;  // Rises are divided by it.

// Falls geometrically over a cooling.
struct Span {
  double At(double progress) const { return first * std::pow(last / first, progress); }

  double first;
  double last;
};

// In units of the coarsest term of the cost, and of a job's wait.
constexpr Span kTemperature = {0.65, 0.025};
constexpr Span kTieTemperature = {0.3, 0.005};

// The overrun that weighs as much as the temperature, in steps.
constexpr Span kOverrun = {0.2, 0.005};
constexpr double kCostInHunt = 0.02;

// A call that can cool again and again starts hotter by turns, for hills that the scales miss.
double Boldness(const Cooling& cooling) { return std::pow(4, cooling.repeat % 3); }

// The same in a hunt, which has whole batches to get past. The less is left, the less it upsets.
Span HuntedOverrun(double best) { return {std::clamp(best / 10, 0.3, 2.0), 0.015}; }

double Temperature(const Instance& instance, const Scales& scales, const Stint& stint,
                   double progress) {
  // With fewer sweeps than this, an anneal could not win back what its heat would lose.
  constexpr double kFullSweeps = 1000;
  // Where routes cross, a job must pass others at several stages at once. But heat only scrambles
  // the steps that timers tie together.
  constexpr double kCrossingRoutes = 4;
  const bool crosses =
      instance.rules.Has(Rule::kReentry) && !instance.rules.Has(Rule::kQueueLimits);
  const double unit = scales.coarsest * (crosses ? kCrossingRoutes : 1);
  double first = kTemperature.first * unit * scales.coarseness *
                 std::min(1.0, std::sqrt(stint.cooling.sweeps / kFullSweeps));
  // A job that is moved on a whim seldom finds its way back.
  if (stint.is_warm && !instance.previous.empty() && instance.objective.moved_jobs > 0) {
    constexpr double kShareOfMove = 0.2;
    first = std::clamp(kShareOfMove * instance.objective.moved_jobs, first / 10, first);
  }
  const Span cooling = {first * Boldness(stint.cooling),
                        std::min(first / 4, kTemperature.last * unit)};
  // The last of a cooling is for the terms that have so far been too fine to matter.
  constexpr double kQuenchShare = 0.15;
  const Span quench = {1, 0.4 * scales.finest / unit};
  return cooling.At(progress) * quench.At(std::max(0.0, 1 - (1 - progress) / kQuenchShare));
}

}  // namespace

Energy Energy::At(const Instance& instance, const Scales& scales, const Stint& stint,
                  const OverrunHunt& hunt) {
  const double progress = stint.cooling.progress / (hunt.is_hunting() ? hunt.share() : 1);
  if (stint.cooling.breaks_ties) {
    // The best schedule may have been met while it was hot, so a gain in cost is still welcome.
    constexpr double kCostFirst = 1000;
    return {
        .temperature = std::max(kLeastTemperature, scales.flow_time * kTieTemperature.At(progress)),
        .prices = {
            .cost = kCostFirst * scales.flow_time / std::max(kLeastTemperature, scales.coarsest),
            .flow_time = 1}};
  }
  // Delaying all the jobs of a machine by one batch costs this much of the temperature. Any more,
  // and jobs that are late anyway crowd out those that could be on time.
  constexpr double kFlowTime = 0.2;
  constexpr double kMeanEnd = 0.12;
  const double temperature =
      std::max(kLeastTemperature, Temperature(instance, scales, stint, progress));
  const Span steps = hunt.is_hunting() ? HuntedOverrun(stint.best.overrun / scales.time) : kOverrun;
  const double overrun =
      scales.time * scales.coarseness * Boldness(stint.cooling) * steps.At(progress);
  const double cost = hunt.is_hunting() ? kCostInHunt : 1;
  const double makespan = cost * instance.objective.makespan;
  // Among few jobs the best schedule is often an odd one, from which the traces would lead away.
  const double trace = 1 / (scales.coarseness * scales.coarseness);
  const double blur = 0.75 * trace * (1 - progress / 2);
  return {.temperature = temperature,
          .prices = {.overrun = hunt.pressure() * temperature / overrun,
                     .cost = cost,
                     .flow_time = trace * kFlowTime * temperature / scales.flow_time /
                                  scales.jobs_per_machine,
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
