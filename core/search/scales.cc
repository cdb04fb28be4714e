#include "core/search/scales.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace fabsched {
namespace {

// The mean, with the largest twentieth cut down to the next.
double Typical(std::vector<double> values) {
  if (values.empty()) return 0;
  const auto cut = values.begin() + std::max<int64_t>(0, std::ssize(values) * 19 / 20 - 1);
  std::ranges::nth_element(values, cut);
  std::fill(cut, values.end(), *cut);
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double DearSetup(const Instance& instance) {
  std::vector<double> costs;
  for (const StageData& stage : instance.stages) {
    for (const auto& [families, setup] : stage.setups.rules()) {
      if (setup.cost > 0) costs.push_back(setup.cost);
    }
  }
  // The rules come in no order, and a sum must not depend on that.
  std::ranges::sort(costs);
  return 2 * Typical(costs);
}

int MachinesWhereJobsEnd(const Instance& instance) {
  std::vector<int> machines(instance.stage_count);
  for (const StepData& step : instance.steps) {
    if (step.is_last) machines[step.stage] = instance.machine_count(step.stage);
  }
  return std::max(1, std::accumulate(machines.begin(), machines.end(), 0));
}

}  // namespace

Scales Scales::Of(const Solution& solution) {
  const Instance& instance = solution.instance();
  std::vector<double> longest(instance.jobs.size());
  for (const StepData& step : instance.steps)
    longest[step.job] = std::max(longest[step.job], step.least_duration);
  std::erase(longest, 0);
  std::vector<double> weights;
  bool has_due_times = false;
  int late_jobs = 0;
  for (const Route& route : instance.routes) {
    if (route.weight > 0) weights.push_back(route.weight);
    has_due_times |= route.due_time < kNever;
    late_jobs +=
        static_cast<int>(solution.times(solution.BatchOf(route.last_step)).end > route.due_time);
  }
  constexpr double kFewJobs = 12;
  const int machines = MachinesWhereJobsEnd(instance);
  const double jobs = std::max(1, instance.job_count());
  const double weight = weights.empty() ? 1 : Typical(weights);
  Scales scales = {.time = longest.empty() ? 1 : Typical(longest),
                   .jobs_per_machine = jobs / machines,
                   .coarseness = std::pow(std::max(1.0, kFewJobs / jobs), 2)};
  scales.flow_time = scales.time * weight;

  const Objective& objective = instance.objective;
  const double late = has_due_times ? weight : 0;
  // Tardiness feels only the jobs that are late, or nearly.
  const double late_share = std::max(0.2, late_jobs / jobs);
  // The factors are measured. With several steps to a job, much heat only scrambles their fit.
  const double delay = scales.time * (instance.step_count() > instance.job_count() ? 1 : 2.5);
  for (const double term :
       {(objective.flow_time * weight + objective.tardiness * late * late_share) * delay +
            0.4 * objective.makespan * scales.time / machines,
        0.3 * objective.late_jobs * late, 0.3 * objective.machine_time * scales.time,
        0.5 * objective.setup_cost * DearSetup(instance)}) {
    if (term <= 0) continue;
    scales.coarsest = std::max(scales.coarsest, term);
    scales.finest = std::min(scales.finest, term);
  }
  // Misses and moves are the exception, so they set the scale only if nothing else costs.
  if (scales.coarsest == 0) {
    const double price =
        std::max(weight * (0.3 * objective.missed_limits + objective.weighted_overrun * delay),
                 objective.moved_jobs);
    scales.coarsest = scales.finest = price > 0 ? price : 1;
  }
  return scales;
}

}  // namespace fabsched
