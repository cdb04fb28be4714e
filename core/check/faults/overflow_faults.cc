#include "core/check/faults/overflow_faults.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "core/check/faults/field_checker.h"
#include "core/check/faults/objective_terms.h"
#include "core/model/limits.h"
#include "core/model/steps.h"

namespace fabsched {
namespace {

// The largest of some fields, and where it stands.
struct Largest {
  void Include(const Largest& other) {
    if (other.value > value) *this = other;
  }

  double value = 0;
  FieldPath path = {};
  Field field = {};
};

// What makes one stage's operations as long and as dear as they can be.
struct StageExtremes {
  Largest time;
  Largest factor = {.value = 1};
  Largest delay;  // A transfer, a cleaning or a set-up.
  double setup_cost = 0;
  int completed_batches = 0;
};

struct Extremes {
  std::vector<StageExtremes> stages;
  Largest given_time;  // That work may have to wait for.
  Largest rate;
  Largest weight = {.value = 1};
  double first_due_time = 0;
};

void IncludeStage(const Problem& problem, int index, Extremes& extremes) {
  const Stage& stage = problem.stages[index];
  const FieldPath path = PathOfStage(problem, index);
  StageExtremes& most = extremes.stages[index];
  most.delay.Include({stage.transfer_time, path, {"transfer_time"}});
  if (stage.cleaning) most.delay.Include({stage.cleaning->time, path, {"cleaning.time"}});
  for (int entry = 0; const Setup& setup : stage.setups) {
    most.delay.Include({setup.time, path, {"setups", entry++, "time"}});
    most.setup_cost = std::max(most.setup_cost, setup.cost);
  }
  for (int number = 0; const Machine& machine : stage.machines) {
    const FieldPath place = PathOfMachine(problem, index, number++);
    most.factor.Include({machine.time_factor, place, {"time_factor"}});
    most.completed_batches = std::max(most.completed_batches, machine.completed_batches);
    extremes.given_time.Include({machine.available_time, place, {"available_time"}});
    for (int entry = 0; const Downtime& downtime : machine.downtimes) {
      extremes.given_time.Include({downtime.end_time, place, {"downtimes", entry++, "end_time"}});
    }
  }
}

Extremes FindExtremes(const Problem& problem) {
  Extremes extremes = {
      .stages = std::vector<StageExtremes>(problem.stages.size()),
      .given_time = {problem.current_time, {.list = "problem", .index = -1}, {"current_time"}}};
  for (int stage = 0; stage < std::ssize(problem.stages); ++stage) {
    IncludeStage(problem, stage, extremes);
  }
  for (int index = 0; const Job& job : problem.jobs) {
    const FieldPath path = PathOfJob(problem, index++);
    extremes.given_time.Include({job.release_time, path, {"release_time"}});
    extremes.rate.Include({job.deterioration_rate, path, {"deterioration_rate"}});
    extremes.weight.Include({job.weight.value_or(1), path, {"weight"}});
    extremes.first_due_time = std::min(extremes.first_due_time, job.due_time.value_or(0));
    ForEachStep(job, [&](const Step& step, int entry) {
      extremes.stages[step.stage - 1].time.Include({step.time, path, TimeField(job, entry)});
    });
  }
  for (int index = 0; const StartedBatch& batch : problem.started_batches) {
    extremes.given_time.Include({batch.first_stage_end_time,
                                 {.list = "started_batches", .index = index++},
                                 {"first_stage_end_time"}});
  }
  return extremes;
}

void Blame(const Largest& culprit, FaultList& faults, const auto&... harm) {
  FieldChecker(faults, culprit.path)
      .Refuse(culprit.field, " ", culprit.value, " could overflow ", harm...);
}

// A time by which every schedule has ended, or nothing if that is a fault. It is reached if the
// slowest and most worn machine of each stage runs every job alone, after every preparation.
std::optional<double> CheckHorizon(const Extremes& extremes, int job_count, FaultList& faults) {
  constexpr int kDelaysPerBatch = 3;
  double horizon = extremes.given_time.value;
  Largest culprit = extremes.given_time;
  for (int stage = 1; const StageExtremes& most : extremes.stages) {
    const int position = most.completed_batches + job_count;
    const double wear = std::pow(position, extremes.rate.value);
    horizon += job_count *
               (most.time.value * most.factor.value * wear + kDelaysPerBatch * most.delay.value);
    culprit.Include(most.time);
    culprit.Include(most.delay);
    if (wear <= kMaxTime && horizon <= kMaxTime) {
      ++stage;
      continue;
    }
    if (wear > std::max(culprit.value, most.factor.value)) {
      Blame(extremes.rate, faults, "times by position ", position, " of stage ", stage,
            "; it is the exponent A of position^A, so use a much smaller one");
    } else if (most.factor.value > culprit.value) {
      Blame(most.factor, faults, "the makespan; use a factor nearer 1");
    } else {
      Blame(culprit, faults, "the makespan; use a larger unit of time");
    }
    return std::nullopt;
  }
  return horizon;
}

void CheckCost(const Problem& problem, const Extremes& extremes, double horizon,
               FaultList& faults) {
  const double lateness = horizon - extremes.first_due_time;
  if (extremes.weight.value > 1 && extremes.weight.value * lateness > kMaxTime) {
    Blame(extremes.weight, faults, "the flow time or the tardiness; use much smaller weights");
    return;
  }
  if (!problem.objective) return;
  const auto jobs = static_cast<double>(problem.jobs.size());
  Objective most = {.makespan = horizon,
                    .flow_time = jobs * extremes.weight.value * horizon,
                    .tardiness = jobs * extremes.weight.value * lateness,
                    .late_jobs = jobs * extremes.weight.value,
                    .machine_time = horizon,
                    .moved_jobs = jobs};
  for (const StageExtremes& stage : extremes.stages) most.setup_cost += jobs * stage.setup_cost;
  for (const auto& [name, term] : kObjectiveTerms) {
    const double weight = *problem.objective.*term;
    if (weight * most.*term <= kMaxTime) continue;
    FieldChecker(faults, "objective")
        .Refuse(name, " ", weight, " could overflow the cost, as the term may reach ", most.*term,
                "; use a much smaller weight, or larger units");
  }
}

}  // namespace

void FindOverflowFaults(const Problem& problem, FaultList& faults) {
  if (problem.jobs.empty()) return;
  const Extremes extremes = FindExtremes(problem);
  if (const auto horizon = CheckHorizon(extremes, static_cast<int>(problem.jobs.size()), faults)) {
    CheckCost(problem, extremes, *horizon, faults);
  }
}

}  // namespace fabsched
