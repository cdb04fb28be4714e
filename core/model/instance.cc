#include "core/model/instance.h"

#include <map>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/model/id_index.h"
#include "core/model/stage_indexer.h"
#include "core/model/steps.h"

namespace fabsched {
namespace {

constexpr int kNotStarted = -1;

int CountAllSteps(const Problem& problem) {
  size_t count = 0;
  for (const Job& job : problem.jobs) count += CountSteps(job);
  return static_cast<int>(count);
}

// By job: the index of its started batch.
std::vector<int> StartedBatchOfJobs(const Problem& problem) {
  std::vector<int> batch_of(problem.jobs.size(), kNotStarted);
  if (problem.started_batches.empty()) return batch_of;
  absl::flat_hash_map<absl::string_view, int> batch_of_id;
  for (int batch = 0; batch < std::ssize(problem.started_batches); ++batch) {
    for (const std::string& id : problem.started_batches[batch].job_ids) batch_of_id[id] = batch;
  }
  for (int job = 0; job < std::ssize(problem.jobs); ++job) {
    const auto found = batch_of_id.find(problem.jobs[job].id);
    if (found != batch_of_id.end()) batch_of[job] = found->second;
  }
  return batch_of;
}

// Visits the steps that a job has yet to do.
template <typename Visitor>
void ForEachStepLeft(const Job& job, bool has_started, Visitor visit) {
  ForEachStep(job, [&](const Step& step, int) {
    if (!has_started || step.stage > 1) visit(step);
  });
}

void IndexSteps(const Job& job, int index, bool has_started, std::vector<StageIndexer>& indexers,
                Instance& instance) {
  Route& route = instance.routes[index];
  route.first_step = instance.step_count();
  ForEachStepLeft(job, has_started, [&](const Step& step) {
    const int stage = step.stage - 1;
    StepData& data = instance.steps.emplace_back(indexers[stage].IndexStep(job, step));
    data.job = index;
    instance.step_ids.push_back(step.id);
  });
  route.last_step = instance.step_count() - 1;
  instance.steps[route.first_step].is_first = true;
  instance.steps[route.last_step].is_last = true;
}

void IndexJobs(const Problem& problem, std::vector<StageIndexer>& indexers, Instance& instance) {
  const std::vector<int> started_batch_of = StartedBatchOfJobs(problem);
  if (!instance.rebatching) instance.started_batches.resize(problem.started_batches.size());
  instance.jobs.resize(problem.jobs.size());
  instance.steps.reserve(CountAllSteps(problem));
  instance.step_ids.reserve(instance.steps.capacity());
  instance.routes.reserve(problem.jobs.size());
  instance.job_ids.reserve(problem.jobs.size());
  for (int index = 0; index < instance.job_count(); ++index) {
    const Job& job = problem.jobs[index];
    const int started = started_batch_of[index];
    instance.job_ids.push_back(job.id);
    instance.jobs[index].size = job.size;
    instance.routes.push_back(
        {.release = started == kNotStarted ? job.release_time
                                           : problem.started_batches[started].first_stage_end_time,
         .weight = job.weight.value_or(1),
         .due_time = job.due_time.value_or(kNever),
         .deadline = job.deadline.value_or(kNever)});
    IndexSteps(job, index, started != kNotStarted, indexers, instance);
    if (started != kNotStarted && !instance.rebatching)
      instance.started_batches[started].push_back(index);
  }
}

// Numbers the jobs' series of families. A started job, which has no first step, goes by its own.
void IndexFamilies(const Problem& problem, std::vector<StageIndexer>& indexers,
                   Instance& instance) {
  absl::flat_hash_map<absl::InlinedVector<std::pair<int, int>, kMaxKeptStages>, int> families;
  for (int job = 0; job < instance.job_count(); ++job) {
    const Route& route = instance.routes[job];
    absl::InlinedVector<std::pair<int, int>, kMaxKeptStages> series;
    if (instance.KeepsBatches() && route.step_count() == 1) {
      series.emplace_back(0, indexers[0].IndexFamily(problem.jobs[job].family));
    }
    for (int step = route.first_step; step <= route.last_step; ++step) {
      series.emplace_back(instance.steps[step].stage, instance.steps[step].family);
    }
    instance.jobs[job].family = families.try_emplace(series, families.size()).first->second;
  }
}

double FirstPossibleStart(const Instance& instance) {
  if (instance.jobs.empty()) return 0;
  std::vector<double> first_free(instance.stage_count);
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    first_free[stage] =
        std::ranges::min_element(instance.machines[stage], {}, &Machine::available_time)
            ->available_time;
  }
  double earliest = kNever;
  for (const Route& route : instance.routes) {
    earliest = std::min(
        earliest, std::max(first_free[instance.steps[route.first_step].stage], route.release));
  }
  return earliest;
}

// Rounds up, so that adding the origin back never starts work before the caller's time.
double SinceOrigin(double time, double origin) {
  const double shifted = time - origin;
  return origin + shifted < time ? std::nextafter(shifted, kNever) : shifted;
}

void StartClockAtOrigin(Instance& instance) {
  const double origin = instance.origin = FirstPossibleStart(instance);
  instance.clock_noise = 8 * std::numeric_limits<double>::epsilon() * origin;
  for (int job = 0; job < instance.job_count(); ++job) {
    Route& route = instance.routes[job];
    route.release = SinceOrigin(route.release, origin);
    route.due_time -= origin;
    route.deadline -= origin;
  }
  for (StepData& step : instance.steps) step.short_from = SinceOrigin(step.short_from, origin);
  for (std::vector<Machine>& machines : instance.machines) {
    for (Machine& machine : machines) {
      machine.available_time = SinceOrigin(machine.available_time, origin);
      for (Downtime& downtime : machine.downtimes) {
        downtime = {downtime.start_time - origin, SinceOrigin(downtime.end_time, origin)};
      }
    }
  }
}

// For each step of the route, the least time from the end of its first step to the end of that one.
std::vector<double> LeastEnds(const Instance& instance, const Route& route) {
  std::vector<double> ends = {0};
  for (int step = route.first_step + 1; step <= route.last_step; ++step) {
    ends.push_back(ends.back() + instance.steps[step].delay + instance.steps[step].least_duration);
  }
  return ends;
}

void ListLimits(const Instance& instance, const Job& job, const Route& route,
                std::vector<Limit>& limits) {
  const std::vector<double> ends =
      job.queue_limits.empty() ? std::vector<double>() : LeastEnds(instance, route);
  const auto add = [&](int from, int to, double wait) {
    // A limit from a step that is done runs from the release.
    if (from < route.first_step) {
      limits.push_back({kNoStep, to, route.release + wait});
      return;
    }
    const double between =
        to == from + 1 ? 0 : ends[to - 1 - route.first_step] - ends[from - route.first_step];
    limits.push_back({from, to, wait, std::max(wait, between + instance.steps[to].delay)});
  };
  absl::flat_hash_map<absl::string_view, int> step_of_id;
  int index = route.last_step + 1 - static_cast<int>(job.steps.size());
  for (const Step& step : job.steps) {
    if (!job.queue_limits.empty()) step_of_id[step.id] = index;
    if (index >= route.first_step) {
      if (step.max_wait) add(index - 1, index, *step.max_wait);
      if (step.latest_start)
        limits.push_back({kNoStep, index, *step.latest_start - instance.origin});
    }
    ++index;
  }
  for (const QueueLimit& limit : job.queue_limits) {
    add(step_of_id.at(limit.from_step), step_of_id.at(limit.to_step), limit.max_wait);
  }
}

LimitTable IndexLimits(const Problem& problem, const Instance& instance) {
  std::vector<Limit> limits;
  for (int job = 0; job < instance.job_count(); ++job) {
    ListLimits(instance, problem.jobs[job], instance.routes[job], limits);
  }
  return {std::move(limits), instance.step_count()};
}

// Pins are checked against the instance, so this passes over any part of them that it cannot find.
Plan IndexPins(const Problem& problem, const Instance& instance) {
  if (problem.pinned_batches.empty()) return {};
  const IdIndex ids(instance);
  std::multimap<std::tuple<int, int, int>, PlannedBatch> by_place;
  for (const Batch& batch : problem.pinned_batches) {
    if (batch.operations.empty()) continue;
    const Operation& operation = batch.operations.front();
    if (operation.stage < 1 || operation.stage > instance.stage_count) continue;
    const int stage = operation.stage - 1;
    const std::optional<int> machine = ids.FindMachine(stage, operation.machine_id);
    if (!machine) continue;
    PlannedBatch pin = {stage, *machine};
    for (int entry = 0; entry < std::ssize(batch.job_ids); ++entry) {
      if (const std::optional<int> step = ids.FindStep(batch, entry, stage))
        pin.steps.push_back(*step);
    }
    by_place.emplace(std::tuple(stage, pin.machine, operation.position), pin);
  }
  Plan pins;
  for (auto& [place, pin] : by_place) pins.push_back(std::move(pin));
  return pins;
}

}  // namespace

Instance Instance::From(const Problem& problem) {
  Instance instance;
  instance.stage_count = static_cast<int>(problem.stages.size());
  instance.rebatching = problem.rebatching && (instance.stage_count > 1 ||
                                               CountAllSteps(problem) > std::ssize(problem.jobs));
  instance.objective = problem.objective.value_or(Objective{.makespan = 1});

  std::vector<StageIndexer> indexers;
  indexers.reserve(problem.stages.size());
  for (int stage = 0; stage < instance.stage_count; ++stage) indexers.emplace_back(problem, stage);
  IndexJobs(problem, indexers, instance);
  IndexFamilies(problem, indexers, instance);
  for (StageIndexer& indexer : indexers) {
    instance.stages.push_back(indexer.IndexRules());
    instance.machines.push_back(std::move(indexer).TakeMachines());
    instance.stage_capacity.push_back(
        std::ranges::max_element(instance.machines.back(), {}, &Machine::capacity)->capacity);
  }
  if (instance.stage_count == 1) instance.machines.emplace_back();

  StartClockAtOrigin(instance);
  instance.limits = IndexLimits(problem, instance);
  instance.pins = IndexPins(problem, instance);
  if (problem.previous_schedule) {
    instance.previous = PreviousPlan(instance, *problem.previous_schedule);
  }

  instance.rules = RuleSet::Of(instance);
  return instance;
}

}  // namespace fabsched
