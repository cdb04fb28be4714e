#include "tests/support/plain_model.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

#include "absl/strings/str_cat.h"

namespace fabsched {
namespace {

bool Allows(const std::vector<std::string>& list, const std::string& name) {
  return list.empty() || std::ranges::find(list, name) != list.end();
}

}  // namespace

PlainModel::PlainModel(const Problem& problem) : problem_(problem) {
  ReadMachines();
  ReadJobs();
  ReadStartedBatches();
  if (problem.previous_schedule) ReadPreviousSchedule(*problem.previous_schedule);
  MoveClockToOrigin();
}

void PlainModel::ReadMachines() {
  for (const Stage& stage : problem_.stages) {
    std::vector<Machine>& list = machines_.emplace_back(stage.machines);
    for (int number = 1; number <= stage.machine_count; ++number) {
      list.push_back({.id = absl::StrCat("S", machines_.size(), "-M", number)});
    }
    for (Machine& machine : list) {
      machine.available_time = std::max(machine.available_time, problem_.current_time);
      if (machine.capacity == 0) machine.capacity = stage.capacity;
      if (machine.time_factor == 0) machine.time_factor = 1;
    }
  }
}

void PlainModel::ReadJobs() {
  for (const Job& job : problem_.jobs) {
    job_of_id_[job.id] = static_cast<int>(steps_.size());
    releases_.push_back(job.release_time);
    auto& route = steps_.emplace_back(problem_.stages.size());
    for (int stage = 0; stage < std::ssize(job.stage_times); ++stage) {
      route[stage] = Step{.stage = stage + 1, .time = job.stage_times[stage]};
    }
    for (const Step& stated : job.steps) route[stated.stage - 1] = stated;
    for (std::optional<Step>& entry : route) {
      if (entry && !entry->family) entry->family = job.family;
    }
  }
}

void PlainModel::ReadStartedBatches() {
  for (const StartedBatch& batch : problem_.started_batches) {
    std::vector<int> jobs;
    for (const std::string& id : batch.job_ids) {
      jobs.push_back(job_of_id_.at(id));
      steps_[jobs.back()][0].reset();
      releases_[jobs.back()] = batch.first_stage_end_time;
    }
    std::ranges::sort(jobs);
    if (!problem_.rebatching) kept_batches_.push_back(jobs);
  }
}

void PlainModel::ReadPreviousSchedule(const Schedule& schedule) {
  for (const Batch& batch : schedule.batches) {
    for (const Operation& operation : batch.operations) {
      if (operation.stage < 1 || operation.stage > stage_count()) continue;
      for (const std::string& id : batch.job_ids) {
        const std::optional<int> job = FindJob(id);
        if (!job || !step(*job, operation.stage - 1)) continue;
        previous_[{operation.stage - 1, *job}] = {&batch, operation.machine_id};
      }
    }
  }
  for (const auto& [key, place] : previous_) {
    previous_mates_[{key.first, place.batch}].push_back(key.second);
  }
}

void PlainModel::MoveClockToOrigin() {
  if (job_count() > 0) origin_ = std::numeric_limits<double>::infinity();
  for (int job = 0; job < job_count(); ++job) {
    int first = 0;
    while (!step(job, first)) ++first;
    for (const Machine& machine : machines_[first]) {
      origin_ = std::min(origin_, std::max(releases_[job], machine.available_time));
    }
  }
  for (double& release : releases_) release -= origin_;
  for (std::vector<Machine>& list : machines_) {
    for (Machine& machine : list) {
      machine.available_time -= origin_;
      for (Downtime& down : machine.downtimes) {
        down = {down.start_time - origin_, down.end_time - origin_};
      }
    }
  }
}

std::optional<int> PlainModel::FindJob(const std::string& id) const {
  const auto found = job_of_id_.find(id);
  return found == job_of_id_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> PlainModel::FindMachine(int stage, const std::string& id) const {
  const auto found = std::ranges::find(machines_[stage], id, &Machine::id);
  if (found == machines_[stage].end()) return std::nullopt;
  return static_cast<int>(found - machines_[stage].begin());
}

// A few roundings' worth, so that it stays sharp on a Unix-time clock.
double PlainModel::Miss(double time, double limit) const {
  return time - limit > 1e-9 + 2e-12 * std::abs(time) + 4e-15 * origin_ ? time - limit : 0;
}

BrokenRule PlainModel::WhyNot(int stage, int machine, std::span<const int> jobs) const {
  const Machine& tool = machines_[stage][machine];
  int64_t size = 0;
  double time = 0;
  for (const int job : jobs) {
    if (!step(job, stage)) return "holds a job that has no step there";
    if (step(job, stage)->family != step(jobs[0], stage)->family) return "mixes families";
    if (!Allows(step(job, stage)->machine_ids, tool.id)) return "is on a machine not allowed";
    size += problem_.jobs[job].size;
    time = std::max(time, step(job, stage)->time);
  }
  const std::string& family = *step(jobs[0], stage)->family;
  if (!Allows(tool.families, family)) return "is on a machine that is not qualified";
  if (size > tool.capacity) return "exceeds the capacity";
  for (const FamilyLimit& limit : problem_.stages[stage].family_limits) {
    if (limit.family == family && size > limit.capacity) return "exceeds its family's limit";
  }
  for (const int job : jobs) {
    if (time > step(job, stage)->max_time.value_or(time)) return "is too long for one of its jobs";
  }
  return std::nullopt;
}

const Setup* PlainModel::SetupBetween(int stage, const std::string& from,
                                      const std::string& to) const {
  const Setup* best = nullptr;
  int best_rank = 0;
  for (const Setup& setup : problem_.stages[stage].setups) {
    if (setup.from_family && *setup.from_family != from) continue;
    if (setup.to_family && *setup.to_family != to) continue;
    if (setup.from_family && setup.to_family) return &setup;
    const int rank = setup.to_family ? 3 : setup.from_family ? 2 : 1;
    if (from != to && rank > best_rank) {
      best = &setup;
      best_rank = rank;
    }
  }
  return best;
}

PlainRun PlainModel::Idle(int stage, int machine) const {
  const Machine& tool = machines_[stage][machine];
  return {.stage = stage,
          .machine = machine,
          .family = tool.last_family ? &*tool.last_family : nullptr,
          .position = tool.completed_batches,
          .wear = tool.completed_batches,
          .start = tool.available_time};
}

std::optional<PlainRun> PlainModel::After(const PlainRun& before, std::span<const int> jobs,
                                          bool cleans) const {
  PlainRun run = {.stage = before.stage,
                  .machine = before.machine,
                  .jobs = jobs,
                  .family = &*step(jobs[0], before.stage)->family,
                  .position = before.position + 1,
                  .wear = cleans ? 1 : before.wear + 1,
                  .cleans = cleans};
  const std::optional<Cleaning>& cleaning = problem_.stages[run.stage].cleaning;
  if (cleans && !cleaning) return std::nullopt;
  if (cleaning && cleaning->max_batches > 0 && run.wear > cleaning->max_batches) {
    return std::nullopt;
  }
  if (const Setup* setup = before.family != nullptr
                               ? SetupBetween(run.stage, *before.family, *run.family)
                               : nullptr) {
    run.setup_time = setup->time;
    run.setup_cost = setup->cost;
  }
  run.preparation = run.setup_time + (cleans ? cleaning->time : 0);

  double time = 0;
  double rate = 0;
  for (const int job : jobs) {
    time = std::max(time, step(job, run.stage)->time);
    rate = std::max(rate, problem_.jobs[job].deterioration_rate);
  }
  run.duration = time * machines_[run.stage][run.machine].time_factor * std::pow(run.wear, rate);
  return run;
}

const Downtime* PlainModel::Clash(const PlainRun& run) const {
  for (const Downtime& down : machines_[run.stage][run.machine].downtimes) {
    if (Miss(run.end(), down.start_time) > 0 &&
        Miss(down.end_time + run.preparation, run.start) > 0) {
      return &down;
    }
  }
  return nullptr;
}

bool PlainModel::Moves(const PlainRun& run, int job) const {
  const auto old = previous_.find({run.stage, job});
  if (old == previous_.end()) return false;
  if (old->second.machine_id != machines_[run.stage][run.machine].id) return true;
  std::vector<int> mates;
  for (const int mate : run.jobs) {
    if (previous_.contains({run.stage, mate})) mates.push_back(mate);
  }
  std::ranges::sort(mates);
  return mates != previous_mates_.at({run.stage, old->second.batch});
}

}  // namespace fabsched
