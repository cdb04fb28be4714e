#include "core/special/line_plan.h"

#include <utility>

namespace fabsched {

Plan ToPlan(const Instance& instance, const LinePlan& line_plan) {
  Plan plan;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
      for (const int batch : line_plan.sequences[stage][machine]) {
        StepList steps;
        for (const int job : line_plan.batches[batch])
          steps.push_back(StepAt(instance, stage, job));
        plan.push_back({stage, machine, std::move(steps)});
      }
    }
  }
  return plan;
}

LinePlan ToLinePlan(const Instance& instance, const Plan& plan) {
  LinePlan line_plan = {.batches = instance.started_batches};
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    line_plan.sequences[stage].resize(instance.machine_count(stage));
  }
  // A batch that keeps its members is found again at its second stage by any of its jobs.
  std::vector<int> batch_of(instance.jobs.size());
  for (int batch = 0; batch < instance.started_count(); ++batch) {
    for (const int job : line_plan.batches[batch]) batch_of[job] = batch;
  }
  for (const PlannedBatch& batch : plan) {
    if (instance.rebatching || batch.stage == 0) {
      JobList& jobs = line_plan.batches.emplace_back();
      for (const int step : batch.steps) jobs.push_back(instance.steps[step].job);
      for (const int job : jobs) batch_of[job] = static_cast<int>(line_plan.batches.size()) - 1;
    }
    const int index = batch_of[instance.steps[batch.steps.front()].job];
    line_plan.sequences[batch.stage][batch.machine].push_back(index);
  }
  return line_plan;
}

}  // namespace fabsched
