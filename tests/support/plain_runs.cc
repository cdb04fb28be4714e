#include "tests/support/plain_runs.h"

#include <algorithm>
#include <map>
#include <utility>

namespace fabsched {

PlainLinks::PlainLinks(const PlainModel& model, std::span<const PlainRun> runs)
    : model_(model), runs_(runs), run_of_(model.steps().size()), before_(runs.size()) {
  for (int run = 0; run < std::ssize(runs); ++run) {
    for (const int step : runs[run].steps) run_of_[step] = run;
    if (runs[run].position == model.Idle(runs[run].stage, runs[run].machine).position + 1) continue;
    int other = run - 1;
    while (runs[other].stage != runs[run].stage || runs[other].machine != runs[run].machine)
      --other;
    before_[run] = other;
  }
}

double PlainLinks::PreparedTime(int run) const {
  const PlainRun& own = runs_[run];
  return own.preparation + (before_[run] ? runs_[*before_[run]].end()
                                         : model_.machines(own.stage)[own.machine].available_time);
}

double PlainLinks::ReadyTime(int step) const {
  const PlainStep& own = model_.steps()[step];
  return own.delay + (own.is_first ? model_.releases()[own.job] : runs_[RunOf(step - 1)].end());
}

double PlainLinks::Expiry(const PlainLimit& limit) const {
  return limit.wait + (limit.from ? runs_[RunOf(*limit.from)].end() : 0);
}

double PlainLinks::Lateness(const PlainLimit& limit) const {
  return runs_[RunOf(limit.to)].start - Expiry(limit);
}

double PlainLinks::Miss(const PlainLimit& limit) const {
  return model_.Miss(runs_[RunOf(limit.to)].start, Expiry(limit));
}

bool PlainLinks::HasCircle() const {
  std::vector<bool> done(runs_.size());
  const auto is_ready = [&](int step) {
    return model_.steps()[step].is_first || done[RunOf(step - 1)];
  };
  for (bool goes_on = true; std::exchange(goes_on, false);) {
    for (size_t run = 0; run < runs_.size(); ++run) {
      if (done[run] || (before_[run] && !done[*before_[run]])) continue;
      if (std::ranges::all_of(runs_[run].steps, is_ready)) done[run] = goes_on = true;
    }
  }
  return std::ranges::count(done, false) > 0;
}

bool DelayRun(const PlainModel& model, double earliest, PlainRun& run) {
  run.start = std::max({run.start, earliest, run.short_from.value_or(earliest)});
  bool met_downtime = false;
  while (const Downtime* down = model.Clash(run)) {
    run.start = down->end_time + run.preparation;
    met_downtime = true;
  }
  return met_downtime;
}

bool KeepLimits(const PlainModel& model, std::span<const PlainLimit> limits,
                std::span<PlainRun> runs) {
  const PlainLinks links(model, runs);
  // Without a downtime in the way, a chain of delays longer than the runs has come full circle.
  for (size_t sweeps = 0; sweeps <= runs.size() + 1; ++sweeps) {
    bool delayed = false;
    const auto delay = [&](PlainRun& run, double earliest) {
      earliest = std::max(earliest, run.short_from.value_or(earliest));
      if (model.Miss(earliest, run.start) == 0 && model.Clash(run) == nullptr) return;
      delayed = true;
      if (DelayRun(model, earliest, run)) sweeps = 0;
    };
    for (int run = 0; run < std::ssize(runs); ++run) {
      delay(runs[run], links.PreparedTime(run));
      for (const int step : runs[run].steps) delay(runs[run], links.ReadyTime(step));
    }
    for (const PlainLimit& limit : limits) {
      if (!limit.from) continue;
      PlainRun& held = runs[links.RunOf(*limit.from)];
      const double wait = std::max(limit.wait, model.steps()[limit.to].delay);
      delay(held, runs[links.RunOf(limit.to)].start - wait - held.duration);
    }
    if (!delayed) return true;
  }
  return false;
}

void CountMiss(const Job& job, double amount, Measures& measures) {
  measures.overrun += amount;
  measures.weighted_overrun += job.weight.value_or(1) * amount;
  if (amount > 0) measures.missed_limits += job.weight.value_or(1);
}

void MeasureEnds(const PlainModel& model, std::span<const double> ends, Measures& measures) {
  double makespan = 0;
  for (int index = 0; index < model.job_count(); ++index) {
    const Job& job = model.problem().jobs[index];
    const double end = ends[index];
    const double weight = job.weight.value_or(1);
    const double late = job.due_time ? model.Miss(end, *job.due_time - model.origin()) : 0;
    if (job.deadline) CountMiss(job, model.Miss(end, *job.deadline - model.origin()), measures);
    measures.flow_time += weight * (end - std::max(model.releases()[index], 0.0));
    measures.tardiness += weight * late;
    if (late > 0) measures.late_jobs += weight;
    makespan = std::max(makespan, end);
  }
  const Objective aim = model.problem().objective.value_or(Objective{.makespan = 1});
  measures.cost = aim.makespan * makespan + aim.flow_time * measures.flow_time +
                  aim.tardiness * measures.tardiness + aim.late_jobs * measures.late_jobs +
                  aim.machine_time * measures.machine_time + aim.setup_cost * measures.setup_cost +
                  aim.moved_jobs * measures.moved_jobs +
                  aim.weighted_overrun * measures.weighted_overrun +
                  aim.missed_limits * measures.missed_limits;
}

Measures MeasureRuns(const PlainModel& model, std::span<const PlainRun> runs) {
  Measures measures;
  std::vector<double> left = model.releases();
  std::vector<bool> moved(left.size());
  for (const PlainRun& run : runs) {
    measures.machine_time += run.duration;
    measures.setup_cost += run.setup_cost;
    for (const int step : run.steps) {
      const int job = model.steps()[step].job;
      left[job] = std::max(left[job], run.end());
      if (model.Moves(run, step)) moved[job] = true;
    }
  }
  const PlainLinks links(model, runs);
  for (const PlainLimit& limit : model.limits()) {
    CountMiss(model.JobOf(limit.to), links.Miss(limit), measures);
  }
  measures.moved_jobs = static_cast<int>(std::ranges::count(moved, true));
  MeasureEnds(model, left, measures);
  return measures;
}

Schedule ScheduleOfRuns(const PlainModel& model, std::span<const PlainRun> runs) {
  Schedule schedule = {.measures = MeasureRuns(model, runs)};
  std::map<int, size_t> batch_of_job;
  for (const PlainRun& run : runs) {
    const int job = model.steps()[run.steps[0]].job;
    if (model.problem().rebatching || !batch_of_job.contains(job)) {
      batch_of_job[job] = schedule.batches.size();
      Batch& batch = schedule.batches.emplace_back();
      for (const int step : run.steps) {
        batch.job_ids.push_back(model.JobOf(step).id);
        batch.step_ids.push_back(model.steps()[step].stated.id);
      }
      if (std::ranges::all_of(batch.step_ids, &std::string::empty)) batch.step_ids.clear();
    }
    schedule.batches[batch_of_job[job]].operations.push_back(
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
