#include "core/construct/draft/urgency.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace fabsched::drafting {
namespace {

// Overrun comes before any cost, so a job at its limit outweighs many others.
constexpr double kLimitWeight = 100;
constexpr double kLimitLookAhead = 0.2;

// Breaks ties in favour of flow time, and gives every job some urgency.
constexpr double kLeastShare = 1e-3;

constexpr double kTiny = 1e-100;

double Nearness(double slack, double scale) {
  constexpr double kFar = 30;
  if (slack <= 0) return 1;
  return slack > kFar * scale ? 0 : std::exp(-slack / scale);
}

}  // namespace

double TimeAfter(const Instance& instance, int stage, int job) {
  double time = 0;
  while ((stage = instance.step(stage, job).next_stage) != kNoStage) {
    time += instance.stages[stage].transfer_time + instance.step(stage, job).time;
  }
  return time;
}

Urgency::Urgency(const Instance& instance, double look_ahead)
    : instance_(instance), look_ahead_(look_ahead) {
  std::array<double, kMaxLineStages> importance = {};
  std::array<int, kMaxLineStages> visits = {};
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    double work = 0;
    for (int job = 0; job < instance.job_count(); ++job) {
      visits[stage] += instance.step(stage, job).visited ? 1 : 0;
      work += instance.step(stage, job).time;
    }
    mean_time_[stage] = std::max(kTiny, work / std::max(1, visits[stage]));
    importance[stage] = work * instance.stage_capacity[stage];
  }

  const Objective& weights = instance.objective;
  jobs_.reserve(instance.jobs.size());
  for (int job = 0; job < instance.job_count(); ++job) {
    const Route& route = instance.routes[job];
    int lead = route.first_stage;
    for (int stage = lead; stage != kNoStage; stage = instance.step(stage, job).next_stage) {
      if (importance[stage] > importance[lead]) lead = stage;
    }
    jobs_.push_back(OutlookOf(job, lead));
    const double due = route.weight * (weights.tardiness + weights.late_jobs / mean_time_[lead]);
    typical_ += (jobs_.back().work + weights.flow_time * route.weight +
                 (route.due_time < kNever ? due : 0)) /
                instance.job_count();
  }
  if (typical_ < kTiny) typical_ = 1;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    // On average, half of a machine's jobs wait for it.
    const double queue = 0.5 * std::max(1, visits[stage]) / instance.machine_count(stage);
    time_per_cost_[stage] = 1 / (typical_ * queue);
  }
}

Urgency::Outlook Urgency::OutlookOf(int job, int lead_stage) const {
  const Route& route = instance_.routes[job];
  const int first = route.first_stage;
  const double tail = instance_.step(lead_stage, job).time + TimeAfter(instance_, lead_stage, job);
  // From the start of its first step to that of its lead step.
  const double head = instance_.step(first, job).time + TimeAfter(instance_, first, job) - tail;
  const double ready = std::max(0.0, route.release + instance_.stages[first].transfer_time);
  const double timer = route.release + instance_.step(first, job).max_wait;

  const Objective& weights = instance_.objective;
  return {.lead_stage = lead_stage,
          .size = instance_.jobs[job].size,
          .time = instance_.step(lead_stage, job).time,
          .weight = route.weight,
          .arrival = ready + head,
          .due_start = route.due_time - tail,
          .last_start = std::min(route.deadline - tail, timer + head),
          .work = (weights.makespan + weights.machine_time) * tail / mean_time_[lead_stage] /
                  instance_.job_count()};
}

double Urgency::OfWaiting(int job, double start) const {
  const Outlook& outlook = jobs_[job];
  const Objective& weights = instance_.objective;
  const double step = mean_time_[outlook.lead_stage];
  const double slack = outlook.due_start - start;
  // A job that is late already cannot become later in number.
  const double due = weights.tardiness + (slack >= 0 ? weights.late_jobs / step : 0);
  // If it is passed over now, its next chance is about a step later.
  const double limit = Nearness(outlook.last_start - start - step, kLimitLookAhead * step);
  const double nearness = due > 0 ? Nearness(slack, look_ahead_ * step) : 0;
  return outlook.weight * (weights.flow_time + due * nearness) +
         typical_ * (kLeastShare + kLimitWeight * limit);
}

double Urgency::Rank(int job) const {
  const Outlook& outlook = jobs_[job];
  const double arrival = outlook.arrival;
  const double step = mean_time_[outlook.lead_stage];
  // The logarithm undoes the exponential, so that jobs come in order of their slack.
  const double index = At(job, arrival) / typical_ * step / (outlook.time + kLeastShare * step);
  const double rank = arrival - look_ahead_ * step * std::log(index);
  return std::min(std::isnan(rank) ? arrival : rank, outlook.last_start - step);
}

}  // namespace fabsched::drafting
