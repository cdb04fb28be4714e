#include "tests/support/plain_model.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <set>

#include "absl/strings/str_cat.h"

namespace fabsched {
namespace {

bool Allows(const std::vector<std::string>& list, const std::string& name) {
  return list.empty() || std::ranges::find(list, name) != list.end();
}

double TimeOn(const Machine& machine, const Step& step) {
  for (const MachineTime& own : step.machine_times) {
    if (own.machine_id == machine.id) return own.time;
  }
  return step.time;
}

}  // namespace

PlainModel::PlainModel(const Problem& problem) : problem_(problem) {
  ReadMachines();
  ReadJobs();
  ReadPins();
  if (problem.previous_schedule) ReadPreviousSchedule(*problem.previous_schedule);
  MoveClockToOrigin();
  ReadLimits();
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
  std::map<std::string, int> started;
  for (int batch = 0; batch < std::ssize(problem_.started_batches); ++batch) {
    for (const std::string& id : problem_.started_batches[batch].job_ids) started[id] = batch;
  }
  if (!problem_.rebatching) kept_batches_.resize(problem_.started_batches.size());
  for (int index = 0; index < job_count(); ++index) {
    const Job& job = problem_.jobs[index];
    std::vector<Step> route = job.steps;
    for (const double time : job.stage_times) {
      route.push_back({.stage = static_cast<int>(route.size()) + 1, .time = time});
    }
    releases_.push_back(job.release_time);
    if (const auto batch = started.find(job.id); batch != started.end()) {
      std::erase_if(route, [](const Step& step) { return step.stage == 1; });
      releases_.back() = problem_.started_batches[batch->second].first_stage_end_time;
      if (!problem_.rebatching) {
        kept_batches_[batch->second].push_back(static_cast<int>(steps_.size()));
      }
    }
    for (Step& step : route) {
      step.family = step.family.value_or(job.family);
      step.deterioration_rate = step.deterioration_rate.value_or(job.deterioration_rate);
      const int stage = step.stage - 1;
      step_of_name_[{job.id, stage, step.id}] = static_cast<int>(steps_.size());
      steps_.push_back({.job = index,
                        .stage = stage,
                        .is_first = &step == route.data(),
                        .delay = std::max(step.min_wait, problem_.stages[stage].transfer_time),
                        .stated = step});
    }
  }
}

void PlainModel::ReadLimits() {
  for (int to = 0; to < std::ssize(steps_); ++to) {
    const PlainStep& step = steps_[to];
    const auto add = [&](int from, double wait) {
      const bool is_done = from < 0 || steps_[from].job != step.job;
      limits_.push_back(is_done ? PlainLimit{std::nullopt, to, releases_[step.job] + wait}
                                : PlainLimit{from, to, wait});
    };
    if (step.stated.max_wait) add(to - 1, *step.stated.max_wait);
    if (step.stated.latest_start) {
      limits_.push_back({std::nullopt, to, *step.stated.latest_start - origin_});
    }
    for (const QueueLimit& limit : JobOf(to).queue_limits) {
      if (limit.to_step != step.stated.id) continue;
      int from = to;
      while (from >= 0 && steps_[from].stated.id != limit.from_step) --from;
      add(from, limit.max_wait);
    }
  }
}

void PlainModel::ReadPins() {
  for (const std::vector<Machine>& list : machines_) pins_.emplace_back(list.size());
  std::vector<Batch> batches = problem_.pinned_batches;
  std::ranges::sort(batches, {}, [](const Batch& batch) { return batch.operations[0].position; });
  for (const Batch& batch : batches) {
    const int stage = batch.operations[0].stage - 1;
    const int machine = FindMachine(stage, batch.operations[0].machine_id).value();
    std::vector<int>& pin = pins_[stage][machine].emplace_back();
    for (size_t entry = 0; entry < batch.job_ids.size(); ++entry) {
      pin.push_back(FindStep(batch, entry, stage).value());
    }
    std::ranges::sort(pin);
  }
}

void PlainModel::ReadPreviousSchedule(const Schedule& schedule) {
  for (const Batch& batch : schedule.batches) {
    for (const Operation& operation : batch.operations) {
      if (operation.stage < 1) continue;
      for (size_t entry = 0; entry < batch.job_ids.size(); ++entry) {
        if (const auto step = FindStep(batch, entry, operation.stage - 1)) {
          previous_[*step] = &operation;
        }
      }
    }
  }
  for (const auto& [step, operation] : previous_) previous_mates_[operation].push_back(step);
}

void PlainModel::MoveClockToOrigin() {
  if (job_count() > 0) origin_ = std::numeric_limits<double>::infinity();
  for (const PlainStep& step : steps_) {
    if (!step.is_first) continue;
    for (const Machine& machine : machines_[step.stage]) {
      origin_ = std::min(origin_, std::max(releases_[step.job], machine.available_time));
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

std::optional<int> PlainModel::FindStep(const std::string& job, int stage,
                                        const std::string& id) const {
  const auto found = step_of_name_.find({job, stage, id});
  return found == step_of_name_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> PlainModel::FindStep(const Batch& batch, size_t entry, int stage) const {
  return FindStep(batch.job_ids[entry], stage,
                  entry < batch.step_ids.size() ? batch.step_ids[entry] : "");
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

BrokenRule PlainModel::WhyNot(int machine, std::span<const int> steps) const {
  const int stage = steps_[steps[0]].stage;
  const Machine& tool = machines_[stage][machine];
  const std::string& family = *steps_[steps[0]].stated.family;
  std::set<int> jobs;
  int64_t size = 0;
  double time = 0;
  for (const int step : steps) {
    const Step& stated = steps_[step].stated;
    if (!jobs.insert(steps_[step].job).second) return "holds a job twice";
    if (stated.family != family) return "mixes families";
    if (!Allows(stated.machine_ids, tool.id)) return "is on a machine not allowed";
    size += JobOf(step).size;
    time = std::max(time, TimeOn(tool, stated));
  }
  if (!Allows(tool.families, family)) return "is on a machine that is not qualified";
  if (size > tool.capacity) return "exceeds the capacity";
  for (const FamilyLimit& limit : problem_.stages[stage].family_limits) {
    if (limit.family == family && limit.capacity > 0 && size > limit.capacity) {
      return "exceeds its family's limit";
    }
  }
  for (const int step : steps) {
    if (time > steps_[step].stated.max_time.value_or(time))
      return "is too long for one of its jobs";
  }
  return std::nullopt;
}

std::optional<double> PlainModel::ShortFrom(std::span<const int> steps) const {
  const Stage& stage = problem_.stages[steps_[steps[0]].stage];
  int64_t lacking = stage.min_size;
  for (const FamilyLimit& limit : stage.family_limits) {
    if (limit.min_size > 0 && limit.family == steps_[steps[0]].stated.family) {
      lacking = limit.min_size;
    }
  }
  double from = stage.short_batches_from.value_or(0);
  for (const int step : steps) {
    lacking -= JobOf(step).size;
    from = std::min(from, JobOf(step).short_batches_from.value_or(from));
  }
  return lacking > 0 ? std::optional(from - origin_) : std::nullopt;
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

std::optional<PlainRun> PlainModel::After(const PlainRun& before, std::span<const int> steps,
                                          bool cleans) const {
  PlainRun run = {.stage = before.stage,
                  .machine = before.machine,
                  .steps = steps,
                  .family = &*steps_[steps[0]].stated.family,
                  .position = before.position + 1,
                  .wear = cleans ? 1 : before.wear + 1,
                  .cleans = cleans,
                  .short_from = ShortFrom(steps)};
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

  const Machine& tool = machines_[run.stage][run.machine];
  double time = 0;
  double rate = 0;
  for (const int step : steps) {
    time = std::max(time, TimeOn(tool, steps_[step].stated));
    rate = std::max(rate, *steps_[step].stated.deterioration_rate);
  }
  run.duration = time * tool.time_factor * std::pow(run.wear, rate);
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

bool PlainModel::Moves(const PlainRun& run, int step) const {
  const auto old = previous_.find(step);
  if (old == previous_.end()) return false;
  if (old->second->machine_id != machines_[run.stage][run.machine].id) return true;
  std::vector<int> mates;
  for (const int mate : run.steps) {
    if (previous_.contains(mate)) mates.push_back(mate);
  }
  return mates != previous_mates_.at(old->second);
}

}  // namespace fabsched
