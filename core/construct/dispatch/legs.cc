#include "core/construct/dispatch/legs.h"

#include <algorithm>

namespace fabsched {
namespace {

// A stage that matters this many times less than the next only feeds it.
constexpr double kFeederRatio = 10;

// By stage. Choices matter most where there is most work, in the largest batches.
std::vector<double> Importance(const Instance& instance) {
  std::vector<double> importance(instance.stage_count);
  for (const StepData& step : instance.steps) {
    importance[step.stage] += step.time * instance.stage_capacity[step.stage];
  }
  return importance;
}

}  // namespace

std::vector<Leg> FindLegs(const Solution& solution) {
  const Instance& instance = solution.instance();
  const std::vector<double> by_stage = Importance(instance);
  const auto importance = [&](int step) { return by_stage[instance.steps[step].stage]; };
  const auto tie = [&](int step, int& tied_to) {
    for (const Limit& limit : instance.limits.From(step)) tied_to = std::max(tied_to, limit.to);
  };
  std::vector<Leg> legs;
  for (const Route& route : instance.routes) {
    int step = route.last_step + 1;
    int tied_to = kNoStep;
    while (step > route.first_step && !solution.IsPlaced(step - 1)) --step;
    for (int placed = route.first_step; placed < step; ++placed) tie(placed, tied_to);
    for (const int first = step; step <= route.last_step; ++step) {
      if (solution.links(solution.BatchOf(step)).first_step != step) continue;
      if (step == first || step > tied_to) legs.push_back({step, step, step});
      Leg& leg = legs.back();
      leg.last = step;
      if (importance(step) > importance(leg.lead)) leg.lead = step;
      tie(step, tied_to);
      if (step < route.last_step &&
          (instance.KeepsBatches() || kFeederRatio * importance(leg.lead) < importance(step + 1))) {
        tied_to = std::max(tied_to, step + 1);
      }
    }
  }
  return legs;
}

}  // namespace fabsched
