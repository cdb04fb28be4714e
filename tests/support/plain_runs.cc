#include "tests/support/plain_runs.h"

#include <algorithm>
#include <map>
#include <utility>

namespace fabsched {
namespace {

// Passes over the runs, each time delaying every run that breaks a rule.
class Sweeper {
 public:
  Sweeper(const PlainModel& model, std::span<PlainRun> runs) : model_(model), runs_(runs) {}

  // Without a downtime in the way, a chain of delays longer than the runs has come full circle.
  bool Settle() {
    for (size_t sweeps = 0; sweeps <= runs_.size() + 1; sweeps = met_downtime_ ? 0 : sweeps + 1) {
      delayed_ = met_downtime_ = false;
      Sweep();
      if (!delayed_) return true;
    }
    return false;
  }

 private:
  void Sweep() {
    last_run_.assign(model_.job_count(), nullptr);
    PlainRun before = {.stage = -1};
    for (PlainRun& run : runs_) {
      if (run.stage != before.stage || run.machine != before.machine) {
        before = model_.Idle(run.stage, run.machine);
      }
      Delay(run, before.end() + run.preparation);
      for (const int job : run.jobs) Follow(job, run);
      before = run;
    }
  }

  void Follow(int job, PlainRun& run) {
    const double transfer = model_.problem().stages[run.stage].transfer_time;
    PlainRun* last = std::exchange(last_run_[job], &run);
    Delay(run, (last != nullptr ? last->end() : model_.releases()[job]) + transfer);
    const std::optional<double>& max_wait = model_.step(job, run.stage)->max_wait;
    if (last == nullptr || !max_wait) return;
    Delay(*last, run.start - std::max(*max_wait, transfer) - last->duration);
  }

  void Delay(PlainRun& run, double earliest) {
    if (model_.Miss(earliest, run.start) == 0 && model_.Clash(run) == nullptr) return;
    delayed_ = true;
    met_downtime_ |= DelayRun(model_, earliest, run);
  }

  const PlainModel& model_;
  std::span<PlainRun> runs_;
  std::vector<PlainRun*> last_run_;  // By job.
  bool delayed_ = false;
  bool met_downtime_ = false;
};

}  // namespace

bool DelayRun(const PlainModel& model, double earliest, PlainRun& run) {
  run.start = std::max(run.start, earliest);
  bool met_downtime = false;
  while (const Downtime* down = model.Clash(run)) {
    run.start = down->end_time + run.preparation;
    met_downtime = true;
  }
  return met_downtime;
}

bool KeepLimitsBetweenSteps(const PlainModel& model, std::span<PlainRun> runs) {
  return Sweeper(model, runs).Settle();
}

void MeasureEnds(const PlainModel& model, std::span<const double> ends, Measures& measures) {
  double makespan = 0;
  for (int index = 0; index < model.job_count(); ++index) {
    const Job& job = model.problem().jobs[index];
    const double end = ends[index];
    const double weight = job.weight.value_or(1);
    const double late = job.due_time ? model.Miss(end, *job.due_time - model.origin()) : 0;
    if (job.deadline) measures.overrun += model.Miss(end, *job.deadline - model.origin());
    measures.flow_time += weight * (end - std::max(model.releases()[index], 0.0));
    measures.tardiness += weight * late;
    if (late > 0) measures.late_jobs += weight;
    makespan = std::max(makespan, end);
  }
  const Objective aim = model.problem().objective.value_or(Objective{.makespan = 1});
  measures.cost = aim.makespan * makespan + aim.flow_time * measures.flow_time +
                  aim.tardiness * measures.tardiness + aim.late_jobs * measures.late_jobs +
                  aim.machine_time * measures.machine_time + aim.setup_cost * measures.setup_cost +
                  aim.moved_jobs * measures.moved_jobs;
}

Measures MeasureRuns(const PlainModel& model, std::span<const PlainRun> runs) {
  Measures measures;
  std::vector<double> left = model.releases();
  std::vector<bool> moved(left.size());
  for (const PlainRun& run : runs) {
    measures.machine_time += run.duration;
    measures.setup_cost += run.setup_cost;
    for (const int job : run.jobs) {
      if (const std::optional<double>& max_wait = model.step(job, run.stage)->max_wait) {
        measures.overrun += model.Miss(run.start, left[job] + *max_wait);
      }
      left[job] = run.end();
      if (model.Moves(run, job)) moved[job] = true;
    }
  }
  measures.moved_jobs = static_cast<int>(std::ranges::count(moved, true));
  MeasureEnds(model, left, measures);
  return measures;
}

Schedule ScheduleOfRuns(const PlainModel& model, std::span<const PlainRun> runs) {
  Schedule schedule = {.measures = MeasureRuns(model, runs)};
  std::map<int, size_t> batch_of_job;
  for (const PlainRun& run : runs) {
    if (model.problem().rebatching || !batch_of_job.contains(run.jobs[0])) {
      Batch& batch = schedule.batches.emplace_back();
      for (const int job : run.jobs) {
        batch.job_ids.push_back(model.problem().jobs[job].id);
        batch_of_job[job] = schedule.batches.size() - 1;
      }
    }
    schedule.batches[batch_of_job[run.jobs[0]]].operations.push_back(
        {.stage = run.stage + 1,
         .machine_id = model.machines(run.stage)[run.machine].id,
         .position = run.position,
         .start_time = model.origin() + run.start,
         .end_time = model.origin() + run.end(),
         .clean_first = run.cleans,
         .setup_time = run.setup_time});
    schedule.makespan = std::max(schedule.makespan, model.origin() + run.end());
  }
  return schedule;
}

}  // namespace fabsched
