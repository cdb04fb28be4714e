#include "core/bound/exact/urgent_part.h"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

namespace fabsched {
namespace {

constexpr size_t kMostUrgentSteps = 10;

struct UrgentStep {
  double slack() const { return std::min(latest_start, deadline - step->duration) - step->head; }

  const LeastStep* step;
  double latest_start;
  double deadline;  // For its own end.
};

double LatestStart(const Instance& instance, int step) {
  double latest = kNever;
  for (const Limit& limit : instance.limits.To(step)) {
    if (limit.from == kNoStep) latest = std::min(latest, limit.wait);
  }
  return latest;
}

// Those with the least slack. A job's deadline counts at its first step only.
std::vector<UrgentStep> MostUrgent(const Instance& instance, const Pool& pool) {
  std::vector<UrgentStep> steps;
  for (const LeastStep& step : pool.steps) {
    const double deadline =
        instance.steps[step.index].is_first ? instance.routes[step.job].deadline : kNever;
    const UrgentStep urgent = {&step, LatestStart(instance, step.index), deadline - step.tail};
    if (urgent.slack() < kNever) steps.push_back(urgent);
  }
  std::ranges::stable_sort(steps, {}, &UrgentStep::slack);
  steps.resize(std::min(steps.size(), kMostUrgentSteps));
  return steps;
}

// A step that is left out could shorten a set-up, or do a preparation before a downtime. So each
// set-up becomes its least, and each downtime ends early by the longest preparation.
Stage StageFor(const JobsAlone& alone, const Pool& pool, const std::vector<UrgentStep>& steps) {
  const Instance& whole = alone.instance();
  const StageData& rules = whole.stages[pool.stage];
  std::map<int, LeastSetup> setups;
  for (const UrgentStep& urgent : steps) {
    setups[urgent.step->family] = alone.stage(pool.stage).setup(urgent.step->family);
  }
  Stage stage = {.cleaning = rules.cleaning};
  double longest = 0;
  for (const auto& [family, setup] : setups) {
    const std::string name = std::to_string(family);
    stage.setups.push_back({.to_family = name, .time = setup.change.time});
    stage.setups.push_back({.from_family = name, .to_family = name, .time = setup.any.time});
    stage.family_limits.push_back({name, rules.family_capacity[family]});
    longest = std::max(longest, setup.change.time);
  }
  if (rules.cleaning) longest += rules.cleaning->time;
  for (const int index : pool.machines) {
    Machine& machine = stage.machines.emplace_back(whole.machines[pool.stage][index]);
    if (const int last = rules.last_family[index]; last != kNoFamily) {
      machine.last_family = std::to_string(last);
    }
    for (Downtime& downtime : machine.downtimes) downtime.end_time -= longest;
    std::erase_if(machine.downtimes,
                  [](const Downtime& downtime) { return downtime.end_time < downtime.start_time; });
  }
  return stage;
}

Job JobFor(const Instance& whole, const UrgentStep& urgent) {
  const auto unless_never = [](double time) {
    return time < kNever ? std::optional(time) : std::nullopt;
  };
  const StepData& data = whole.steps[urgent.step->index];
  Step step = {.stage = 1,
               .time = data.time,
               .max_time = unless_never(data.max_time),
               .latest_start = unless_never(urgent.latest_start)};
  data.machines.ForEach([&](int machine) {
    step.machine_ids.push_back(whole.machines[data.stage][machine].id);
    step.machine_times.push_back({step.machine_ids.back(), data.TimeOn(machine)});
  });
  return {.id = std::to_string(urgent.step->index),
          .size = data.size,
          .deterioration_rate = data.rate,
          .family = std::to_string(data.family),
          .release_time = urgent.step->ready,
          .deadline = unless_never(urgent.deadline),
          .steps = {step}};
}

}  // namespace

std::optional<UrgentPart> UrgentPartOf(const JobsAlone& alone, const Pool& pool) {
  const Instance& whole = alone.instance();
  const std::vector<UrgentStep> steps = MostUrgent(whole, pool);
  if (steps.size() < 2) return std::nullopt;
  Problem problem = {.stages = {StageFor(alone, pool, steps)},
                     .current_time = -kMaxTime,
                     .objective = Objective()};
  double overrun_alone = 0;
  for (const UrgentStep& urgent : steps) {
    problem.jobs.push_back(JobFor(whole, urgent));
    overrun_alone += whole.Excess(urgent.step->head, urgent.latest_start);
    if (const int job = urgent.step->job; urgent.deadline < kNever) {
      overrun_alone += whole.Excess(alone.end(job), whole.routes[job].deadline);
    }
  }
  UrgentPart part = {Instance::From(problem), overrun_alone};
  part.instance.clock_noise += whole.clock_noise;
  return part;
}

}  // namespace fabsched
