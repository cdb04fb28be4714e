#include "core/bound/exact/stage_choices.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/model/batch_rules.h"

namespace fabsched {
namespace {

// By the longest chain of stages that leads to each.
std::vector<int> StagesInOrderOfRoutes(const Instance& instance) {
  std::vector<int> depth(instance.stage_count);
  std::vector<int> stages;
  for (const StepData& visit : instance.steps) {
    if (std::ranges::count(stages, visit.stage) > 0) continue;
    stages.push_back(visit.stage);
    for (int step = 0; step < instance.step_count(); ++step) {
      if (instance.steps[step].is_first) continue;
      int& own = depth[instance.steps[step].stage];
      own = std::max(own, depth[instance.steps[step - 1].stage] + 1);
    }
  }
  std::ranges::sort(stages, {}, [&](int stage) { return std::pair(depth[stage], stage); });
  return stages;
}

bool AreAlike(const Instance& instance, int stage, int one, int other) {
  const auto traits = [&](int index) {
    const Machine& machine = instance.machines[stage][index];
    return std::tuple(MachineState::Initial(instance, stage, index), machine.capacity,
                      machine.time_factor);
  };
  const auto is_alike_for = [&](const StepData& step) {
    return step.stage != stage || (step.machines.Has(one) == step.machines.Has(other) &&
                                   step.TimeOn(one) == step.TimeOn(other));
  };
  return traits(one) == traits(other) && std::ranges::all_of(instance.steps, is_alike_for) &&
         instance.machines[stage][one].downtimes.empty() &&
         instance.machines[stage][other].downtimes.empty() && instance.pins.empty() &&
         (instance.previous.empty() || instance.objective.moved_jobs == 0);
}

void AddPins(const Instance& instance, StageChoices& choices) {
  for (const PlannedBatch& pin : instance.pins) {
    if (pin.stage != choices.stage) continue;
    JobSet jobs = 0;
    for (const int step : pin.steps) jobs |= 1 << instance.steps[step].job;
    for (MachineChoices& machine : choices.machines) machine.allowed &= ~jobs;
    choices.machines[pin.machine].allowed |= jobs;
    choices.machines[pin.machine].pins.push_back(jobs);
  }
}

void ListBatches(const Instance& instance, StageChoices& choices) {
  choices.is_batch.resize(size_t{1} << instance.job_count());
  choices.is_batch[0] = true;
  for (int set = 1; set < std::ssize(choices.is_batch); ++set) {
    if (!choices.is_batch[set & (set - 1)]) continue;  // Every part of a batch is one too.
    for (int machine = 0; machine < std::ssize(choices.machines); ++machine) {
      if ((set & ~choices.machines[machine].allowed) != 0) continue;
      const BatchLoad load = LoadOf(instance, {choices.stage, machine, choices.StepsOf(set)});
      choices.is_batch[set] = MayRun(instance, choices.stage, machine, load);
      if (choices.is_batch[set]) break;
    }
  }
}

StageChoices ChoicesAt(const Instance& instance, int stage) {
  StageChoices choices = {.stage = stage};
  choices.machines.resize(instance.machine_count(stage));
  for (int index = 0; index < instance.step_count(); ++index) {
    const StepData& step = instance.steps[index];
    if (step.stage != stage) continue;
    choices.visitors |= 1 << step.job;
    choices.step_of[step.job] = index;
    step.machines.ForEach([&](int machine) { choices.machines[machine].allowed |= 1 << step.job; });
  }
  for (int machine = 1; machine < instance.machine_count(stage); ++machine) {
    choices.machines[machine].is_twin = AreAlike(instance, stage, machine, machine - 1);
  }
  AddPins(instance, choices);
  ListBatches(instance, choices);
  return choices;
}

}  // namespace

JobSet MachineChoices::NextPin(JobSet waiting) const {
  const auto next = std::ranges::find_if(pins, [&](JobSet pin) { return (pin & waiting) != 0; });
  return next == pins.end() ? 0 : *next;
}

StepList StageChoices::StepsOf(JobSet jobs) const {
  StepList steps;
  ForEachJob(jobs, [&](int job) { steps.push_back(step_of[job]); });
  return steps;
}

std::vector<StageChoices> ListStageChoices(const Instance& instance) {
  std::vector<StageChoices> levels;
  for (const int stage : StagesInOrderOfRoutes(instance)) {
    levels.push_back(ChoicesAt(instance, stage));
  }
  if (instance.KeepsBatches() && levels.size() == 2) {
    for (size_t set = 0; set < levels[0].is_batch.size(); ++set) {
      if (!levels[1].is_batch[set]) levels[0].is_batch[set] = false;
    }
  }
  return levels;
}

}  // namespace fabsched
