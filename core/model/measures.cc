#include "core/model/measures.h"

#include <cmath>
#include <functional>

namespace fabsched {
namespace {

constexpr size_t kMaxOverruns = 1'000;

// Reports each job, stage and amount of a missed queue-time limit, and returns when each job ends.
template <typename Report>
std::vector<double> FollowJobs(const Instance& instance, const Plan& plan, const Timing& timing,
                               Report report) {
  std::vector<double> left(instance.jobs.size());
  std::ranges::transform(instance.routes, left.begin(), &Route::release);
  for (const TimedOperation& operation : timing) {
    for (const int job : plan.batches[operation.batch]) {
      const double max_wait = instance.step(operation.stage, job).max_wait;
      const double amount = WaitOverrun(instance, max_wait, left[job], operation.start);
      if (amount > 0) report(job, operation.stage, amount);
      left[job] = operation.end();
    }
  }
  return left;
}

int CountMovedJobs(const Instance& instance, const Plan& plan, const Timing& timing) {
  if (instance.previous.empty()) return 0;
  std::vector<bool> moved(instance.jobs.size());
  for (const TimedOperation& operation : timing) {
    const JobList& jobs = plan.batches[operation.batch];
    if (instance.previous.Keeps(operation.stage, operation.machine, jobs)) continue;
    for (const int job : jobs) {
      if (instance.previous.Has(operation.stage, job)) moved[job] = true;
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
  Measures measures = {.moved_jobs = CountMovedJobs(instance, plan, timing)};
  const std::vector<double> ends = FollowJobs(
      instance, plan, timing, [&](int, int, double amount) { measures.overrun += amount; });
  for (int job = 0; job < instance.job_count(); ++job) {
    const JobTerms terms = JobTerms::Of(instance, instance.routes[job], ends[job]);
    measures.overrun += terms.overrun;
    measures.flow_time += terms.flow_time;
    measures.tardiness += terms.tardiness;
    measures.late_jobs += terms.late_jobs;
  }
  for (const TimedOperation& operation : timing) {
    measures.machine_time += operation.duration;
    measures.setup_cost += operation.preparation.setup.cost;
  }
  measures.overrun = ToElevenDigits(measures.overrun);
  const Objective& weights = instance.objective;
  measures.cost = weights.makespan * LatestEnd(timing) + weights.flow_time * measures.flow_time +
                  weights.tardiness * measures.tardiness + weights.late_jobs * measures.late_jobs +
                  weights.machine_time * measures.machine_time +
                  weights.setup_cost * measures.setup_cost +
                  weights.moved_jobs * measures.moved_jobs;
  if (!instance.CostsOnlyMakespan()) measures.cost = ToElevenDigits(measures.cost);
  return measures;
}

double LatestEnd(const Timing& timing) {
  double latest = 0;
  for (const TimedOperation& operation : timing) latest = std::max(latest, operation.end());
  return latest;
}

std::vector<Overrun> ListOverruns(const Instance& instance, const Plan& plan,
                                  const Timing& timing) {
  std::vector<Overrun> overruns;
  if (instance.is_plain) return overruns;
  const std::vector<double> ends =
      FollowJobs(instance, plan, timing, [&](int job, int stage, double amount) {
        overruns.push_back({instance.job_ids[job], stage + 1, amount});
      });
  for (int job = 0; job < instance.job_count(); ++job) {
    const double amount = instance.Excess(ends[job], instance.routes[job].deadline);
    if (amount > 0) overruns.push_back({instance.job_ids[job], 0, amount});
  }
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
