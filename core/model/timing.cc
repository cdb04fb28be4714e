#include "core/model/timing.h"

#include <algorithm>

namespace fabsched {
namespace {

struct TimedOperation {
  int batch;
  int stage;
  int machine;
  int position;
  double start;
  double end;
};

// Visits each operation of the first `stage_count` stages; returns when each batch leaves them.
template <typename Visitor>
std::vector<double> TimeStages(const Instance& instance, const Plan& plan, int stage_count,
                               Visitor visit) {
  const std::vector<Profile> profiles = ProfilesOf(instance, plan);
  std::vector<double> ready(profiles.size());
  std::ranges::transform(profiles, ready.begin(), &Profile::release);
  for (int stage = 0; stage < stage_count; ++stage) {
    for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
      double free = instance.machines[stage][machine].available_time;
      int position = instance.machines[stage][machine].completed_batches;
      for (const int batch : plan.sequences[stage][machine]) {
        const double start = std::max(free, ready[batch]);
        free = ready[batch] = start + Duration(profiles[batch], stage, ++position);
        visit(TimedOperation{batch, stage, machine, position, start, free});
      }
    }
  }
  return ready;
}

}  // namespace

Profile ProfileOf(const Instance& instance, std::span<const int> jobs) {
  Profile profile;
  for (const int job : jobs) profile.Include(instance.jobs[job]);
  return profile;
}

std::vector<Profile> ProfilesOf(const Instance& instance, const Plan& plan) {
  std::vector<Profile> profiles;
  profiles.reserve(plan.batches.size());
  for (const JobList& jobs : plan.batches) profiles.push_back(ProfileOf(instance, jobs));
  return profiles;
}

std::vector<double> ReadyTimes(const Instance& instance, const Plan& plan, int stage) {
  return TimeStages(instance, plan, stage, [](const TimedOperation&) {});
}

std::vector<double> StartTimes(const Instance& instance, const Plan& plan, int stage) {
  std::vector<double> start(plan.batches.size());
  TimeStages(instance, plan, stage + 1, [&](const TimedOperation& operation) {
    if (operation.stage == stage) start[operation.batch] = operation.start;
  });
  return start;
}

double Makespan(const Instance& instance, const Plan& plan) {
  double makespan = 0;
  TimeStages(instance, plan, instance.stage_count, [&](const TimedOperation& operation) {
    makespan = std::max(makespan, operation.end);
  });
  return makespan;
}

Schedule ToSchedule(const Instance& instance, const Plan& plan) {
  Schedule schedule;
  schedule.batches.resize(plan.batches.size());
  for (int batch = 0; batch < std::ssize(plan.batches); ++batch) {
    JobList jobs = plan.batches[batch];
    std::ranges::sort(jobs);
    schedule.batches[batch].job_ids.reserve(jobs.size());
    schedule.batches[batch].operations.reserve(instance.stage_count);
    for (const int job : jobs) schedule.batches[batch].job_ids.push_back(instance.job_ids[job]);
  }
  TimeStages(instance, plan, instance.stage_count, [&](const TimedOperation& operation) {
    schedule.batches[operation.batch].operations.push_back({
        .stage = operation.stage + 1,
        .machine_id = instance.machines[operation.stage][operation.machine].id,
        .position = operation.position,
        .start_time = instance.origin + operation.start,
        .end_time = instance.origin + operation.end,
    });
    schedule.makespan = std::max(schedule.makespan, instance.origin + operation.end);
  });
  std::ranges::stable_sort(schedule.batches, {},
                           [](const Batch& batch) { return batch.operations.front().start_time; });
  return schedule;
}

}  // namespace fabsched
