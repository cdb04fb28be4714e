#include "core/model/measures.h"

#include <cmath>
#include <functional>

namespace fabsched {
namespace {

constexpr size_t kMaxOverruns = 1'000;

// Reports the job, the step and the amount of each missed limit. A deadline has kNoStep.
template <typename Report>
void ForEachMiss(const Instance& instance, const Plan& plan, const Timing& timing,
                 const std::vector<double>& ends, Report report) {
  for (int batch = 0; batch < std::ssize(plan); ++batch) {
    for (const int step : plan[batch].steps) {
      for (const Limit& limit : instance.limits.To(step)) {
        const double expiry = limit.wait + (limit.from == kNoStep ? 0 : ends[limit.from]);
        const double amount = instance.Excess(timing[batch].start, expiry);
        if (amount > 0) report(instance.steps[step].job, step, amount);
      }
    }
  }
  for (int job = 0; const Route& route : instance.routes) {
    const double amount = instance.Excess(ends[route.last_step], route.deadline);
    if (amount > 0) report(job, kNoStep, amount);
    ++job;
  }
}

std::vector<double> EndsOfSteps(const Instance& instance, const Plan& plan, const Timing& timing) {
  std::vector<double> ends(instance.steps.size());
  for (int batch = 0; batch < std::ssize(plan); ++batch) {
    for (const int step : plan[batch].steps) ends[step] = timing[batch].end();
  }
  return ends;
}

int CountMovedJobs(const Instance& instance, const Plan& plan) {
  if (instance.previous.empty()) return 0;
  std::vector<bool> moved(instance.jobs.size());
  for (const PlannedBatch& batch : plan) {
    if (instance.previous.Keeps(batch.machine, batch.steps)) continue;
    for (const int step : batch.steps) {
      if (instance.previous.Has(step)) moved[instance.steps[step].job] = true;
    }
  }
  return static_cast<int>(std::ranges::count(moved, true));
}

double ToElevenDigits(double value) {
  if (value < 1e-200) return value;
  const double scale = std::pow(10, 10 - std::floor(std::log10(value)));
  return std::round(value * scale) / scale;
}

}  // namespace

Measures Measure(const Instance& instance, const Plan& plan, const Timing& timing) {
  Measures measures = {.moved_jobs = CountMovedJobs(instance, plan)};
  const std::vector<double> ends = EndsOfSteps(instance, plan, timing);
  ForEachMiss(instance, plan, timing, ends, [&](int job, int /*step*/, double amount) {
    measures.overrun += amount;
    measures.weighted_overrun += instance.routes[job].weight * amount;
    measures.missed_limits += instance.routes[job].weight;
  });
  for (const Route& route : instance.routes) {
    const JobTerms terms = JobTerms::Of(instance, route, ends[route.last_step]);
    measures.flow_time += terms.flow_time;
    measures.tardiness += terms.tardiness;
    measures.late_jobs += terms.late_jobs;
  }
  for (const BatchTiming& batch : timing) {
    measures.machine_time += batch.duration;
    measures.setup_cost += batch.preparation.setup.cost;
  }
  measures.overrun = ToElevenDigits(measures.overrun);
  const Objective& weights = instance.objective;
  measures.cost = weights.makespan * LatestEnd(timing) + weights.flow_time * measures.flow_time +
                  weights.tardiness * measures.tardiness + weights.late_jobs * measures.late_jobs +
                  weights.machine_time * measures.machine_time +
                  weights.setup_cost * measures.setup_cost +
                  weights.moved_jobs * measures.moved_jobs +
                  weights.weighted_overrun * measures.weighted_overrun +
                  weights.missed_limits * measures.missed_limits;
  if (!instance.CostsOnlyMakespan()) measures.cost = ToElevenDigits(measures.cost);
  return measures;
}

double LatestEnd(const Timing& timing) {
  double latest = 0;
  for (const BatchTiming& batch : timing) latest = std::max(latest, batch.end());
  return latest;
}

std::vector<Overrun> ListOverruns(const Instance& instance, const Plan& plan,
                                  const Timing& timing) {
  std::vector<Overrun> overruns;
  const auto list = [&](int job, int step, double amount) {
    Overrun& overrun = overruns.emplace_back(Overrun{instance.job_ids[job], 0, amount});
    if (step == kNoStep) return;
    overrun.stage = instance.steps[step].stage + 1;
    overrun.step_id = instance.step_ids[step];
  };
  ForEachMiss(instance, plan, timing, EndsOfSteps(instance, plan, timing), list);
  std::ranges::stable_sort(overruns, std::greater(), &Overrun::amount);
  if (overruns.size() > kMaxOverruns) {
    Overrun rest;
    for (; overruns.size() >= kMaxOverruns; overruns.pop_back()) {
      rest.amount += overruns.back().amount;
    }
    overruns.push_back(rest);
  }
  return overruns;
}

}  // namespace fabsched
