#include "core/model/rule.h"

#include <vector>

#include "core/model/instance.h"

namespace fabsched {
namespace {

// Peels off the stages that no route leads to, until none is left or only circles are.
bool HasCircleOfStages(const Instance& instance) {
  const int count = instance.stage_count;
  std::vector<std::vector<bool>> leads_to(count, std::vector<bool>(count));
  std::vector<int> ways_in(count);
  for (int step = 0; step < instance.step_count(); ++step) {
    if (instance.steps[step].is_last) continue;
    const int from = instance.steps[step].stage;
    const int to = instance.steps[step + 1].stage;
    if (!leads_to[from][to]) ++ways_in[to];
    leads_to[from][to] = true;
  }
  std::vector<int> peeled;
  for (int stage = 0; stage < count; ++stage) {
    if (ways_in[stage] == 0) peeled.push_back(stage);
  }
  for (size_t next = 0; next < peeled.size(); ++next) {
    for (int to = 0; to < count; ++to) {
      if (leads_to[peeled[next]][to] && --ways_in[to] == 0) peeled.push_back(to);
    }
  }
  return std::ssize(peeled) < count;
}

void AddRulesOfStage(const Instance& instance, int stage, RuleSet& rules) {
  const StageData& data = instance.stages[stage];
  rules.AddIf(data.transfer_time > 0, Rule::kTransfers);
  rules.AddIf(!data.setups.empty(), Rule::kSetups);
  rules.AddIf(data.cleaning.has_value(), Rule::kCleaning);
  for (const Machine& machine : instance.machines[stage]) {
    rules.AddIf(machine.capacity != instance.stage_capacity[stage], Rule::kMachineCapacities);
    rules.AddIf(machine.time_factor != 1, Rule::kTimeFactors);
    rules.AddIf(!machine.downtimes.empty(), Rule::kDowntimes);
  }
}

void AddRulesOfStep(const Instance& instance, int index, RuleSet& rules) {
  const StepData& step = instance.steps[index];
  const StageData& stage = instance.stages[step.stage];
  const Route& route = instance.routes[step.job];
  rules.AddIf(step.rate > 0, Rule::kWear);
  rules.AddIf(step.rate != instance.steps[route.first_step].rate, Rule::kStepRates);
  rules.AddIf(instance.rebatching && (route.step_count() != instance.stage_count ||
                                      step.stage != index - route.first_step),
              Rule::kOwnRoutes);
  rules.AddIf(step.delay > stage.transfer_time, Rule::kMinWaits);
  rules.AddIf(route.deadline < kNever, Rule::kDeadlines);
  rules.AddIf(step.max_time < kNever, Rule::kMaxTimes);
  rules.AddIf(step.size < stage.family_min_size[step.family], Rule::kMinSizes);
  rules.AddIf(stage.family_capacity[step.family] < instance.stage_capacity[step.stage],
              Rule::kFamilyLimits);
  rules.AddIf(step.machines.size() < instance.machine_count(step.stage), Rule::kQualification);
  rules.AddIf(!step.machine_times.empty(), Rule::kMachineTimes);
}

}  // namespace

RuleSet RuleSet::Of(const Instance& instance) {
  RuleSet rules;
  rules.AddIf(instance.rebatching, Rule::kRebatching);
  rules.AddIf(HasCircleOfStages(instance), Rule::kReentry);
  rules.AddIf(!instance.pins.empty(), Rule::kPins);
  rules.AddIf(!instance.CostsOnlyMakespan(), Rule::kSummedCosts);
  for (int stage = 0; stage < instance.stage_count; ++stage)
    AddRulesOfStage(instance, stage, rules);
  for (int step = 0; step < instance.step_count(); ++step) AddRulesOfStep(instance, step, rules);
  for (const Limit& limit : instance.limits.all()) {
    rules.AddIf(true, limit.from == kNoStep ? Rule::kLatestStarts : Rule::kQueueLimits);
  }
  return rules;
}

}  // namespace fabsched
