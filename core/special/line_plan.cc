#include "core/special/line_plan.h"

#include <algorithm>
#include <utility>

namespace fabsched {
namespace {

// Visits each operation of the first `stage_count` stages, timed as early as it can be.
template <typename Visitor>
void TimeStages(const Instance& instance, const LinePlan& plan, int stage_count, Visitor visit) {
  std::vector<double> left(instance.jobs.size());  // When each job left its last step.
  std::ranges::transform(instance.routes, left.begin(), &Route::release);
  for (int stage = 0; stage < stage_count; ++stage) {
    const StageData& rules = instance.stages[stage];
    for (int index = 0; index < instance.machine_count(stage); ++index) {
      const Machine& machine = instance.machines[stage][index];
      MachineState state = MachineState::Initial(instance, stage, index);
      int position = machine.completed_batches;
      for (const int batch : plan.sequences[stage][index]) {
        const JobList& jobs = plan.batches[batch];
        BatchLoad load;
        for (const int job : jobs)
          load.Include(instance.steps[StepAt(instance, stage, job)], index);
        const Preparation preparation =
            Prepare(rules, state, load.family, plan.IsCleaned(stage, batch));
        const double duration = Duration(machine, load, preparation.wear);
        double start = state.free + preparation.time;
        for (const int job : jobs) start = std::max(start, left[job] + rules.transfer_time);
        start = ClearOfDowntimes(instance, machine, start, preparation.time, duration);
        state = {start + duration, preparation.wear, load.family};
        for (const int job : jobs) left[job] = state.free;
        visit(TimedOperation{{preparation, duration, start}, batch, stage, index, ++position});
      }
    }
  }
}

}  // namespace

int StepAt(const Instance& instance, int stage, int job) {
  int step = instance.routes[job].first_step;
  while (instance.steps[step].stage != stage) ++step;
  return step;
}

bool HadStep(const Instance& instance, int stage, int job) {
  for (int step = instance.routes[job].first_step; step <= instance.routes[job].last_step; ++step) {
    if (instance.steps[step].stage == stage) return instance.previous.Has(step);
  }
  return false;
}

bool KeepsPrevious(const Instance& instance, int stage, int machine, std::span<const int> jobs) {
  StepList steps;
  for (const int job : jobs) steps.push_back(StepAt(instance, stage, job));
  return instance.previous.Keeps(machine, steps);
}

Plan ToPlan(const Instance& instance, const LinePlan& line_plan) {
  Plan plan;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
      for (const int batch : line_plan.sequences[stage][machine]) {
        StepList steps;
        for (const int job : line_plan.batches[batch])
          steps.push_back(StepAt(instance, stage, job));
        plan.push_back({stage, machine, std::move(steps), line_plan.IsCleaned(stage, batch)});
      }
    }
  }
  return plan;
}

LinePlan ToLinePlan(const Instance& instance, const Plan& plan) {
  LinePlan line_plan = LinePlan::Blank(instance);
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
    if (batch.asks_cleaning) line_plan.Clean(batch.stage, index);
  }
  return line_plan;
}

LineTiming EarliestTiming(const Instance& instance, const LinePlan& plan) {
  LineTiming timing;
  timing.reserve(plan.batches.size() * (instance.rebatching ? 1 : instance.stage_count));
  TimeStages(instance, plan, instance.stage_count,
             [&](const TimedOperation& operation) { timing.push_back(operation); });
  return timing;
}

LineTiming TimePlan(const Instance& instance, const LinePlan& plan) {
  LineTiming timing = EarliestTiming(instance, plan);
  for (int index = 0; const BatchTiming& held : TimePlan(instance, ToPlan(instance, plan)))
    timing[index++].start = held.start;
  return timing;
}

std::vector<double> StartTimes(const Instance& instance, const LinePlan& plan, int stage) {
  std::vector<double> start(plan.batches.size());
  TimeStages(instance, plan, stage + 1, [&](const TimedOperation& operation) {
    if (operation.stage == stage) start[operation.batch] = operation.start;
  });
  return start;
}

double Makespan(const Instance& instance, const LinePlan& plan) {
  double makespan = 0;
  TimeStages(instance, plan, instance.stage_count, [&](const TimedOperation& operation) {
    makespan = std::max(makespan, operation.end());
  });
  return makespan;
}

}  // namespace fabsched
