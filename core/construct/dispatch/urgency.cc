#include "core/construct/dispatch/urgency.h"

#include <algorithm>
#include <cmath>

namespace fabsched {
namespace {

// As DispatchRule::look_ahead, for a limit.
constexpr double kLimitLookAhead = 0.2;

// A job that is near its end gains sooner from being served.
constexpr double kRestWeight = 0.5;

// Breaks ties in favour of flow time, and gives every job some urgency.
constexpr double kLeastShare = 1e-3;

constexpr double kTiny = 1e-100;

double Nearness(double slack, double scale) {
  constexpr double kFar = 30;
  if (slack <= 0) return 1;
  return slack > kFar * scale ? 0 : std::exp(-slack / scale);
}

// A mean that a few huge values cannot set.
double Usual(std::vector<double> values) {
  if (values.empty()) return 0;
  const auto cap = values.begin() + (std::ssize(values) - 1) * 19 / 20;
  std::ranges::nth_element(values, cap);
  double sum = 0;
  for (const double value : values) sum += *cap > 0 ? std::min(value, *cap) : value;
  return sum / static_cast<double>(values.size());
}

}  // namespace

Urgency::Urgency(const Solution& solution, std::span<const Leg> legs, const DispatchRule& rule)
    : instance_(solution.instance()), rule_(rule), outlooks_(legs.size()) {
  std::vector<std::vector<double>> times(instance_.stage_count);
  for (const StepData& step : instance_.steps) times[step.stage].push_back(step.time);
  for (const auto& own : times) usual_time_.push_back(std::max(kTiny, Usual(own)));

  const Objective& weights = instance_.objective;
  std::vector<double> urgencies;
  for (const Leg& leg : legs) {
    const StepData& lead = instance_.steps[leg.lead];
    const Route& route = instance_.routes[lead.job];
    const double due = weights.tardiness + weights.late_jobs / usual_time_[lead.stage];
    urgencies.push_back((weights.makespan + weights.machine_time) / instance_.job_count() +
                        route.weight * (weights.flow_time + (route.due_time < kNever ? due : 0)));
  }
  usual_ = Usual(std::move(urgencies));
  if (usual_ < kTiny) usual_ = 1;
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    // On average, half of a machine's jobs wait for it.
    const double visits = std::max(1.0, static_cast<double>(times[stage].size()));
    time_per_cost_.push_back(2 * instance_.machine_count(stage) / (usual_ * visits));
  }
  for (int leg = 0; leg < std::ssize(legs); ++leg) {
    if (instance_.steps[legs[leg].last].is_last) LookAtRoute(solution, legs, leg);
  }
}

// Goes back along the route. A step's slack is how much later than now it could run.
void Urgency::LookAtRoute(const Solution& solution, std::span<const Leg> legs, int last_leg) {
  const Objective& weights = instance_.objective;
  const auto times = [&](int step) { return solution.times(solution.BatchOf(step)); };
  const double end = times(legs[last_leg].last).end;
  double weight = 0;
  double due_slack = kNever;
  double slack = kNever;
  bool has_lost = false;
  const auto note_limit = [&](double time, double limit) {
    if (instance_.Excess(time, limit) > 0) {
      has_lost = true;
    } else {
      slack = std::min(slack, limit - time);
    }
  };
  for (const int step : solution.steps(solution.BatchOf(legs[last_leg].last))) {
    const Route& route = instance_.routes[instance_.steps[step].job];
    weight += route.weight;
    due_slack = std::min(due_slack, route.due_time - end);
    note_limit(end, route.deadline);
  }
  for (int index = last_leg; index >= 0; --index) {
    const Leg& leg = legs[index];
    if (index < last_leg && instance_.steps[leg.last].is_last) break;
    for (int step = leg.first; step <= leg.last; ++step) {
      for (const int member : solution.steps(solution.BatchOf(step))) {
        for (const Limit& limit : instance_.limits.To(member)) {
          if (limit.from == kNoStep) {
            note_limit(times(step).start, limit.wait);
          } else if (limit.from < leg.first) {  // It is running already.
            note_limit(times(step).start, times(limit.from).end + limit.hold_wait);
          }
        }
      }
    }
    const StepData& lead = instance_.steps[leg.lead];
    const double start = times(leg.lead).start;
    const double step = usual_time_[lead.stage];
    const double rest = end - times(leg.last).end;
    outlooks_[index] = {.step = leg.lead,
                        .stage = lead.stage,
                        .size = lead.size,
                        .time = lead.time,
                        .arrival = start,
                        .due_start = start + due_slack,
                        .last_start = start + slack,
                        .weight = weight,
                        .steady = kLeastShare * usual_ +
                                  (has_lost ? OfLimit(weight, step, /*is_lost=*/true) : 0) +
                                  (weights.makespan + weights.machine_time) * (end - start) / step /
                                      instance_.job_count(),
                        .share = 1 / (1 + kRestWeight * rest / step)};
  }
}

double Urgency::OfLimit(double weight, double step, bool is_lost) const {
  if (!instance_.PricesLimits()) return rule_.limit_weight * usual_;
  const Objective& weights = instance_.objective;
  return weight * (weights.weighted_overrun + (is_lost ? 0 : weights.missed_limits / step));
}

double Urgency::At(int leg, double start) const {
  const Outlook& outlook = outlooks_[leg];
  const Objective& weights = instance_.objective;
  const double step = usual_time_[outlook.stage];
  const double slack = outlook.due_start - start;
  // A job that is late already cannot become later in number.
  const double due = weights.tardiness + (slack >= 0 ? weights.late_jobs / step : 0);
  const double nearness = due > 0 ? Nearness(slack, rule_.look_ahead * step) : 0;
  double urgency =
      outlook.steady + outlook.share * outlook.weight * (weights.flow_time + due * nearness);
  if (outlook.last_start < kNever) {
    // If it is passed over now, its next chance is about a step later.
    urgency += OfLimit(outlook.weight, step, instance_.Excess(start, outlook.last_start) > 0) *
               Nearness(outlook.last_start - start - step, kLimitLookAhead * step);
  }
  return urgency;
}

double Urgency::Rank(int leg) const {
  const Outlook& outlook = outlooks_[leg];
  const double step = usual_time_[outlook.stage];
  // The logarithm undoes the exponential, so that legs come in order of their slack.
  const double index =
      At(leg, outlook.arrival) / usual_ * step / (outlook.time + kLeastShare * step);
  const double rank = outlook.arrival - rule_.look_ahead * step * std::log(index);
  return std::min(std::isnan(rank) ? outlook.arrival : rank, outlook.last_start - step);
}

}  // namespace fabsched
