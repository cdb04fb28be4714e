#include "core/check/faults/overflow_faults.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "absl/strings/match.h"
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
  Largest delay;  // A transfer, a min_wait, a cleaning or a set-up.
  double setup_cost = 0;
  int completed_batches = 0;
  int step_count = 0;
};

struct Extremes {
  std::vector<StageExtremes> stages;
  Largest given_time;  // That work may have to wait for.
  Largest rate;
  Largest weight = {.value = 1};
  double first_due_time = 0;
  double first_expiry = 0;  // Of any limit.
  double job_count = 0;
  double limit_count = 0;
};

void IncludeStage(const Problem& problem, int index, Extremes& extremes) {
  const Stage& stage = problem.stages[index];
  const FieldPath path = PathOfStage(problem, index);
  StageExtremes& most = extremes.stages[index];
  most.delay.Include({stage.transfer_time, path, {"transfer_time"}});
  extremes.given_time.Include({stage.short_batches_from.value_or(0), path, {"short_batches_from"}});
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

void IncludeJob(const Problem& problem, int index, Extremes& extremes) {
  const Job& job = problem.jobs[index];
  const FieldPath path = PathOfJob(problem, index);
  extremes.given_time.Include({job.release_time, path, {"release_time"}});
  extremes.rate.Include({job.deterioration_rate, path, {"deterioration_rate"}});
  extremes.weight.Include({job.weight.value_or(1), path, {"weight"}});
  extremes.first_due_time = std::min(extremes.first_due_time, job.due_time.value_or(0));
  extremes.first_expiry =
      std::min({extremes.first_expiry, job.release_time, job.deadline.value_or(0)});
  ForEachStep(job, [&](const Step& step, int entry) {
    StageExtremes& most = extremes.stages[step.stage - 1];
    most.time.Include({step.time, path, TimeField(job, entry)});
    for (int number = 0; const MachineTime& own : step.machine_times) {
      most.time.Include({own.time, path, {"steps", entry, "machine_times", number++, "time"}});
    }
    most.delay.Include({step.min_wait, path, {"steps", entry, "min_wait"}});
    extremes.rate.Include(
        {step.deterioration_rate.value_or(0), path, {"steps", entry, "deterioration_rate"}});
    extremes.first_expiry = std::min(extremes.first_expiry, step.latest_start.value_or(0));
  });
}

// With the counts of the jobs, but none of their numbers.
Extremes ExtremesOfShop(const Problem& problem, const CheckedJobs& jobs) {
  Extremes extremes = {
      .stages = std::vector<StageExtremes>(problem.stages.size()),
      .given_time = {problem.current_time, {.list = "problem", .index = -1}, {"current_time"}}};
  for (int stage = 0; stage < std::ssize(problem.stages); ++stage) {
    IncludeStage(problem, stage, extremes);
  }
  for (int index = 0; const Job& job : problem.jobs) {
    if (jobs.IsSkipped(index++)) continue;
    ++extremes.job_count;
    extremes.limit_count += static_cast<double>(1 + 2 * job.steps.size() + job.queue_limits.size());
    ForEachStep(job, [&](const Step& step, int) { ++extremes.stages[step.stage - 1].step_count; });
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
// slowest and most worn machine of each stage runs every step alone, after every preparation.
std::optional<double> CheckHorizon(const Extremes& extremes, FaultList& faults) {
  constexpr int kDelaysPerBatch = 3;
  double horizon = extremes.given_time.value;
  Largest culprit = extremes.given_time;
  for (int stage = 1; const StageExtremes& most : extremes.stages) {
    const int position = most.completed_batches + most.step_count;
    const double wear = std::pow(position, extremes.rate.value);
    horizon += most.step_count *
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
  const double overrun = horizon - extremes.first_expiry;
  if (extremes.weight.value > 1 && extremes.weight.value * std::max(lateness, overrun) > kMaxTime) {
    Blame(extremes.weight, faults,
          "the flow time, the tardiness or the overrun; use much smaller weights");
    return;
  }
  if (!problem.objective) return;
  const double jobs = extremes.job_count;
  Objective most = {.makespan = horizon,
                    .flow_time = jobs * extremes.weight.value * horizon,
                    .tardiness = jobs * extremes.weight.value * lateness,
                    .late_jobs = jobs * extremes.weight.value,
                    .machine_time = horizon,
                    .moved_jobs = jobs,
                    .weighted_overrun = extremes.limit_count * extremes.weight.value * overrun,
                    .missed_limits = extremes.limit_count * extremes.weight.value};
  for (const StageExtremes& stage : extremes.stages)
    most.setup_cost += stage.step_count * stage.setup_cost;
  for (const auto& [name, term] : kObjectiveTerms) {
    const double weight = *problem.objective.*term;
    if (weight == 0 || weight * most.*term <= kMaxTime) continue;
    FieldChecker(faults, "objective")
        .Refuse(name, " ", weight, " could overflow the cost, as the term may reach ", most.*term,
                "; use a much smaller weight, or larger units");
  }
}

void CheckExtremes(const Problem& problem, const Extremes& extremes, FaultList& faults) {
  if (extremes.job_count == 0) return;
  if (const auto horizon = CheckHorizon(extremes, faults))
    CheckCost(problem, extremes, *horizon, faults);
}

void CheckAllJobs(const Problem& problem, const CheckedJobs& jobs, FaultList& faults) {
  Extremes extremes = ExtremesOfShop(problem, jobs);
  for (int job = 0; job < std::ssize(problem.jobs); ++job) {
    if (!jobs.IsSkipped(job)) IncludeJob(problem, job, extremes);
  }
  CheckExtremes(problem, extremes, faults);
}

void SkipJobsThatOverflow(const Problem& problem, CheckedJobs& jobs) {
  const Extremes shop = ExtremesOfShop(problem, jobs);
  for (int job = 0; job < std::ssize(problem.jobs); ++job) {
    if (jobs.IsSkipped(job)) continue;
    Extremes alone = shop;
    IncludeJob(problem, job, alone);
    FaultList faults;
    CheckExtremes(problem, alone, faults);
    // The shop may be to blame.
    if (absl::StartsWith(faults.ToStatus().message(), "jobs[")) jobs.FaultsOf(job) = faults;
  }
}

}  // namespace

void FindOverflowFaults(const Problem& problem, CheckedJobs& jobs, FaultList& faults) {
  if (problem.skip_bad_jobs) {
    FaultList trial;
    CheckAllJobs(problem, jobs, trial);
    if (trial.empty()) return;
    SkipJobsThatOverflow(problem, jobs);
  }
  CheckAllJobs(problem, jobs, faults);
}

}  // namespace fabsched
