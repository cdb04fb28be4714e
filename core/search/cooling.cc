#include "core/search/cooling.h"

#include <algorithm>
#include <cmath>

namespace fabsched::general {
namespace {

// Temperatures are in units of the coarsest term of the cost.
constexpr double kEndTemperature = 0.05;

double StartTemperature(Intent intent) {
  switch (intent) {
    case Intent::kRestart:
      return 0.8;
    case Intent::kReheat:
      return 0.35;
    case Intent::kRebuild:
    case Intent::kReplan:
      return 0.25;
    default:
      return 0.12;
  }
}

}  // namespace

Cooling CoolingFor(const Instance& instance, const Scales& scales, const Brief& brief) {
  const int64_t moves = brief.budget.MostMoves();
  if (brief.intent == Intent::kBreakTies) {
    return {0.3 * scales.flow_time, 0.005 * scales.flow_time, moves};
  }
  // With fewer sweeps than this, an anneal could not win back what its heat would lose.
  const double full_sweeps = brief.focus.empty() ? 300.0 * instance.stage_count : 200;
  double start = scales.coarsest * StartTemperature(brief.intent) *
                 std::min(1.0, brief.budget.sweeps / full_sweeps);
  if (brief.intent == Intent::kRestart) start *= Coarseness(instance);
  // A job that is moved on a whim seldom finds its way back.
  const bool stays_close = brief.intent == Intent::kSettle || !brief.focus.empty();
  if (stays_close && !instance.previous.empty() && instance.objective.moved_jobs > 0) {
    start = std::clamp(0.2 * instance.objective.moved_jobs, start / 10, start);
  }
  return {start, std::min(start / 4, kEndTemperature * scales.coarsest), moves};
}

double Coarseness(const Instance& instance) {
  constexpr double kFewJobs = 12;
  return std::pow(std::max(1.0, kFewJobs / instance.job_count()), 2);
}

double Quench(const Scales& scales, double progress) {
  constexpr double kShare = 0.25;
  return std::pow(0.4 * scales.finest / scales.coarsest,
                  std::max(0.0, 1 - (1 - progress) / kShare));
}

Energy SmoothedCost(const Instance& instance, const Scales& scales, double temperature,
                    double progress) {
  // Delaying all the jobs of a machine by one batch costs this much of the temperature. Any more,
  // and jobs that are late anyway crowd out those that could be on time.
  constexpr double kFlowTime = 0.3;
  constexpr double kMeanEnd = 0.2;
  const double jobs_per_machine =
      1.0 * instance.job_count() / instance.machine_count(instance.last_stage());
  const double makespan = instance.objective.makespan;
  const double blur = (1 - progress / 2) / Coarseness(instance);
  return {.flow_time = kFlowTime * temperature / scales.flow_time / jobs_per_machine,
          .load = makespan * blur,
          .latest_end = makespan * (1 - kMeanEnd * blur),
          .mean_end = makespan * kMeanEnd * blur};
}

}  // namespace fabsched::general
