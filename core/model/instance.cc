#include "core/model/instance.h"

#include <ranges>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/model/stage_indexer.h"
#include "core/model/steps.h"

namespace fabsched {
namespace {

constexpr int kNotStarted = -1;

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

// Indexes the steps from `first_stage` on, and links each to the next.
void IndexSteps(const Job& job, int index, int first_stage, std::vector<StageIndexer>& indexers,
                Instance& instance) {
  Route& route = instance.routes[index];
  route.last_stage = kNoStage;
  ForEachStep(job, [&](const Step& step, int) {
    const int stage = step.stage - 1;
    if (stage < first_stage) return;
    StepData& data = instance.steps[instance.StepIndex(stage, index)];
    data = indexers[stage].IndexStep(job, step);
    data.previous_stage = std::exchange(route.last_stage, stage);
    if (data.previous_stage == kNoStage) {
      route.first_stage = stage;
    } else {
      instance.steps[instance.StepIndex(data.previous_stage, index)].next_stage = stage;
      instance.has_waits |= step.max_wait.has_value();
    }
    if (stage < kMaxKeptStages) instance.jobs[index].time[stage] = step.time;
  });
}

void IndexJobs(const Problem& problem, std::vector<StageIndexer>& indexers, Instance& instance) {
  const std::vector<int> started_batch_of = StartedBatchOfJobs(problem);
  if (!instance.rebatching) instance.started_batches.resize(problem.started_batches.size());
  instance.jobs.resize(problem.jobs.size());
  instance.steps.resize(problem.jobs.size() * problem.stages.size());
  instance.routes.reserve(problem.jobs.size());
  instance.job_ids.reserve(problem.jobs.size());
  for (int index = 0; index < instance.job_count(); ++index) {
    const Job& job = problem.jobs[index];
    const int started = started_batch_of[index];
    instance.job_ids.push_back(job.id);
    instance.jobs[index].rate = job.deterioration_rate;
    instance.jobs[index].size = job.size;
    instance.routes.push_back(
        {.release = started == kNotStarted ? job.release_time
                                           : problem.started_batches[started].first_stage_end_time,
         .weight = job.weight.value_or(1),
         .due_time = job.due_time.value_or(kNever),
         .deadline = job.deadline.value_or(kNever)});
    IndexSteps(job, index, started == kNotStarted ? 0 : 1, indexers, instance);
    if (started == kNotStarted || instance.rebatching) {
      instance.free_jobs.push_back(index);
    } else {
      instance.started_batches[started].push_back(index);
    }
  }
}

// Numbers the jobs' series of families. A started job, which has no first step, goes by its own.
void IndexFamilies(const Problem& problem, std::vector<StageIndexer>& indexers,
                   Instance& instance) {
  absl::flat_hash_map<absl::InlinedVector<int, kMaxKeptStages>, int> families;
  for (int job = 0; job < instance.job_count(); ++job) {
    absl::InlinedVector<int, kMaxKeptStages> series;
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      const StepData& step = instance.step(stage, job);
      if (step.visited) {
        series.push_back(step.family);
      } else {
        series.push_back(instance.rebatching
                             ? kNoFamily
                             : indexers[stage].IndexFamily(problem.jobs[job].family));
      }
    }
    instance.jobs[job].family = families.try_emplace(series, families.size()).first->second;
  }
  instance.family_count = static_cast<int>(families.size());
}

bool IsPlain(const Instance& instance) {
  if (instance.rebatching || !instance.CostsOnlyMakespan()) return false;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    const StageData& data = instance.stages[stage];
    const int capacity = instance.stage_capacity[stage];
    const auto is_ordinary = [&](const Machine& machine) {
      return machine.capacity == capacity && machine.time_factor == 1 && machine.downtimes.empty();
    };
    const auto is_unlimited = [&](int job) {
      const StepData& step = instance.step(stage, job);
      return !step.visited || (step.max_wait == kNever && step.max_time == kNever &&
                               instance.routes[job].deadline == kNever &&
                               data.family_capacity[step.family] >= capacity &&
                               step.machines.size() == instance.machine_count(stage));
    };
    if (data.transfer_time > 0 || data.cleaning || !data.setups.empty() ||
        !std::ranges::all_of(instance.machines[stage], is_ordinary) ||
        !std::ranges::all_of(std::views::iota(0, instance.job_count()), is_unlimited)) {
      return false;
    }
  }
  return true;
}

double FirstPossibleStart(const Instance& instance) {
  if (instance.jobs.empty()) return 0;
  std::array<double, kMaxStages> first_free = {};
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    first_free[stage] = std::ranges::min(instance.machines[stage] |
                                         std::views::transform(&Machine::available_time));
  }
  double earliest = kNever;
  for (const Route& route : instance.routes) {
    earliest = std::min(earliest, std::max(first_free[route.first_stage], route.release));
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
    instance.jobs[job].release = std::max(0.0, route.release);
  }
  for (std::vector<Machine>& machines : instance.machines) {
    for (Machine& machine : machines) {
      machine.available_time = SinceOrigin(machine.available_time, origin);
      if (instance.is_plain) machine.available_time = std::max(0.0, machine.available_time);
      for (Downtime& downtime : machine.downtimes) {
        downtime = {downtime.start_time - origin, SinceOrigin(downtime.end_time, origin)};
      }
    }
  }
}

}  // namespace

Instance Instance::From(const Problem& problem) {
  Instance instance;
  instance.stage_count = static_cast<int>(problem.stages.size());
  instance.rebatching = problem.rebatching && instance.stage_count > 1;
  instance.objective = problem.objective.value_or(Objective{.makespan = 1});

  std::vector<StageIndexer> indexers;
  indexers.reserve(problem.stages.size());
  for (int stage = 0; stage < instance.stage_count; ++stage) indexers.emplace_back(problem, stage);
  IndexJobs(problem, indexers, instance);
  IndexFamilies(problem, indexers, instance);

  instance.capacity = std::numeric_limits<int>::max();
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    instance.stages[stage] = indexers[stage].IndexRules();
    instance.machines[stage] = std::move(indexers[stage]).TakeMachines();
    instance.stage_capacity[stage] =
        std::ranges::max(instance.machines[stage] | std::views::transform(&Machine::capacity));
    instance.capacity = std::min(instance.capacity, instance.stage_capacity[stage]);
  }
  instance.is_plain = IsPlain(instance);
  StartClockAtOrigin(instance);
  if (problem.previous_schedule) {
    instance.previous = PreviousPlan(instance, *problem.previous_schedule);
  }
  return instance;
}

}  // namespace fabsched
