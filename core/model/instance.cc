#include "core/model/instance.h"

#include <cmath>
#include <limits>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"

namespace fabsched {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();

std::vector<Machine> ListMachines(const Stage& stage, int stage_number) {
  std::vector<Machine> machines = stage.machines;
  for (int number = 1; number <= stage.machine_count; ++number) {
    machines.push_back({.id = absl::StrCat("S", stage_number, "-M", number)});
  }
  return machines;
}

void IndexJobs(const Problem& problem, Instance& instance) {
  absl::flat_hash_map<absl::string_view, int> families;
  instance.jobs.reserve(problem.jobs.size());
  instance.job_ids.reserve(problem.jobs.size());
  for (const Job& job : problem.jobs) {
    JobData& data = instance.jobs.emplace_back();
    std::ranges::copy(job.stage_times, data.time.begin());
    data.rate = job.deterioration_rate;
    data.release = job.release_time;
    data.size = job.size;
    data.family = families.try_emplace(job.family, families.size()).first->second;
    instance.job_ids.push_back(job.id);
  }
  instance.family_count = static_cast<int>(families.size());
}

void SetApartStartedJobs(const Problem& problem, Instance& instance) {
  absl::flat_hash_map<absl::string_view, int> started_batch_of;
  for (int batch = 0; batch < std::ssize(problem.started_batches); ++batch) {
    for (const std::string& id : problem.started_batches[batch].job_ids) {
      started_batch_of[id] = batch;
    }
  }
  instance.started_batches.resize(problem.started_batches.size());
  for (int job = 0; job < std::ssize(problem.jobs); ++job) {
    const auto found = started_batch_of.find(problem.jobs[job].id);
    if (found == started_batch_of.end()) {
      instance.free_jobs.push_back(job);
      continue;
    }
    instance.started_batches[found->second].push_back(job);
    instance.jobs[job].time[0] = 0;
    instance.jobs[job].release = problem.started_batches[found->second].first_stage_end_time;
  }
}

double EarliestStart(const Instance& instance) {
  if (instance.jobs.empty()) return 0;
  std::array<double, kMaxStages> first_free = {kNever, kNever};
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    for (const Machine& machine : instance.machines[stage]) {
      first_free[stage] = std::min(first_free[stage], machine.available_time);
    }
  }
  double earliest = kNever;
  for (const int job : instance.free_jobs) {
    earliest = std::min(earliest, std::max(first_free[0], instance.jobs[job].release));
  }
  for (const JobList& batch : instance.started_batches) {
    earliest = std::min(earliest, std::max(first_free[1], instance.jobs[batch[0]].release));
  }
  return earliest;
}

// Rounds up, so that adding the origin back never starts work before the caller's time.
double SinceOrigin(double time, double origin) {
  if (time <= origin) return 0;
  const double shifted = time - origin;
  return origin + shifted < time ? std::nextafter(shifted, kNever) : shifted;
}

}  // namespace

Instance Instance::From(const Problem& problem) {
  Instance instance;
  instance.stage_count = static_cast<int>(problem.stages.size());
  instance.capacity = std::numeric_limits<int>::max();
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    instance.machines[stage] = ListMachines(problem.stages[stage], stage + 1);
    instance.stage_capacity[stage] = problem.stages[stage].capacity;
    instance.capacity = std::min(instance.capacity, problem.stages[stage].capacity);
  }
  IndexJobs(problem, instance);
  SetApartStartedJobs(problem, instance);

  instance.origin = EarliestStart(instance);
  for (JobData& job : instance.jobs) job.release = SinceOrigin(job.release, instance.origin);
  for (std::vector<Machine>& machines : instance.machines) {
    for (Machine& machine : machines) {
      machine.available_time = SinceOrigin(machine.available_time, instance.origin);
    }
  }
  return instance;
}

}  // namespace fabsched
