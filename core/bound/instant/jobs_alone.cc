#include "core/bound/instant/jobs_alone.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <span>

namespace fabsched {

JobsAlone::JobsAlone(const Instance& instance) : instance_(instance) {
  stages_.reserve(instance.stage_count);
  for (int stage = 0; stage < instance.stage_count; ++stage) stages_.emplace_back(instance, stage);
  steps_.reserve(instance.steps.size());
  for (int job = 0; job < instance.job_count(); ++job) Follow(job);
  SetShares();
  CountVisits();
}

void JobsAlone::Follow(int job) {
  const Route& route = instance_.routes[job];
  Score misses;
  double end = route.release;
  for (int index = route.first_step; index <= route.last_step; ++index) {
    StageAlone& stage = stages_[instance_.steps[index].stage];
    LeastStep& step = steps_.emplace_back(stage.Admit(index));
    step.ready = end + instance_.steps[index].delay;
    const Earliest earliest = stage.EarliestAfter(step, step.ready);
    step.head = earliest.start;
    end = earliest.end;
    AddSureMisses(instance_, index, step.head, misses);
  }
  for (int index = route.last_step; index > route.first_step; --index) {
    const LeastStep& step = steps_[index];
    steps_[index - 1].tail = step.tail + (instance_.steps[index].delay + step.duration);
  }

  Score at_end;
  AddEndOfJob(instance_, job, end, at_end);
  ends_.push_back(end);
  end_costs_.push_back(at_end.cost);
  totals_.overrun += misses.overrun + at_end.overrun;
  totals_.cost += misses.cost + at_end.cost;
  totals_.makespan = std::max(totals_.makespan, end);
}

double JobsAlone::LateStartCost(int step, double start) const {
  const double weight = instance_.routes[steps_[step].job].weight;
  double cost = 0;
  for (const Limit& limit : instance_.limits.To(step)) {
    if (limit.from != kNoStep) continue;
    const auto cost_at = [&](double time) {
      return CostOfMiss(instance_.objective, weight, instance_.Excess(time, limit.wait));
    };
    cost += cost_at(start) - cost_at(steps_[step].head);
  }
  return cost;
}

void JobsAlone::SetShares() {
  struct Sizes {
    int least = std::numeric_limits<int>::max();
    int divisor = 0;
  };
  std::vector<std::vector<Sizes>> sizes_of;  // By stage, then family.
  sizes_of.reserve(instance_.stages.size());
  for (const StageData& stage : instance_.stages) {
    sizes_of.emplace_back(stage.family_capacity.size());
  }
  for (const StepData& step : instance_.steps) {
    Sizes& sizes = sizes_of[step.stage][step.family];
    sizes = {std::min(sizes.least, step.size), std::gcd(sizes.divisor, step.size)};
  }
  for (LeastStep& step : steps_) {
    const StepData& data = instance_.steps[step.index];
    const Sizes& sizes = sizes_of[data.stage][data.family];
    const int capacity = std::min(stages_[data.stage].groups()[step.group].capacity,
                                  instance_.stages[data.stage].family_capacity[data.family]);
    const int usable = capacity - capacity % sizes.divisor;
    step.share = usable - data.size < sizes.least ? 1 : static_cast<double>(data.size) / usable;
  }
}

void JobsAlone::CountVisits() {
  std::vector<int> visits(instance_.stage_count);
  for (const Route& route : instance_.routes) {
    const std::span steps =
        std::span(instance_.steps).subspan(route.first_step, route.step_count());
    for (const StepData& step : steps) ++visits[step.stage];
    for (int index = route.first_step; const StepData& step : steps) {
      steps_[index++].visits = visits[step.stage];
    }
    for (const StepData& step : steps) visits[step.stage] = 0;
  }
}

}  // namespace fabsched
