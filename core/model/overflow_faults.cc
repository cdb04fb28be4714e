#include "core/model/overflow_faults.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "core/model/field_path.h"
#include "core/model/limits.h"
#include "core/model/wording.h"

namespace fabsched {
namespace {

double LatestGivenTime(const Problem& problem) {
  double latest = 0;
  for (const Job& job : problem.jobs) latest = std::max(latest, job.release_time);
  for (const StartedBatch& batch : problem.started_batches) {
    latest = std::max(latest, batch.first_stage_end_time);
  }
  for (const Stage& stage : problem.stages) {
    for (const Machine& machine : stage.machines) latest = std::max(latest, machine.available_time);
  }
  return latest;
}

// Reached if the most worn machine runs every job alone.
int LastPosition(const Stage& stage, int job_count) {
  int completed = 0;
  for (const Machine& machine : stage.machines) {
    completed = std::max(completed, machine.completed_batches);
  }
  return completed + job_count;
}

template <typename Key>
int JobWithLargest(const Problem& problem, Key key) {
  return static_cast<int>(std::ranges::max_element(problem.jobs, {}, key) - problem.jobs.begin());
}

std::string JobPath(const Problem& problem, int job) {
  return FieldPath{.list = "jobs", .index = job, .id = problem.jobs[job].id}.ToString();
}

}  // namespace

void FindOverflowFaults(const Problem& problem, FaultList& faults) {
  if (problem.jobs.empty()) return;
  const int job_count = static_cast<int>(problem.jobs.size());
  const int steepest = JobWithLargest(problem, &Job::deterioration_rate);
  const double rate = problem.jobs[steepest].deterioration_rate;

  double makespan = LatestGivenTime(problem);
  for (int stage = 0; stage < std::ssize(problem.stages); ++stage) {
    const int longest =
        JobWithLargest(problem, [&](const Job& job) { return job.stage_times[stage]; });
    const double time = problem.jobs[longest].stage_times[stage];
    const int position = LastPosition(problem.stages[stage], job_count);
    const double wear = std::pow(position, rate);
    makespan += job_count * time * wear;
    if (wear <= kMaxTime && makespan <= kMaxTime) continue;

    faults.Add([&] {
      if (wear > time) {
        return absl::StrCat(JobPath(problem, steepest), ": deterioration_rate ", Decimal(rate),
                            " could overflow times by position ", position, " of stage ", stage + 1,
                            "; it is the exponent A of position^A, so use a much smaller one");
      }
      return absl::StrCat(JobPath(problem, longest), ": stage_times[", stage, "] ", Decimal(time),
                          " could overflow the makespan; use a larger unit of time");
    });
    return;
  }
}

}  // namespace fabsched
