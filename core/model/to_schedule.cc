#include <algorithm>

#include "core/model/measures.h"
#include "core/model/timing.h"

namespace fabsched {

Schedule ToSchedule(const Instance& instance, const Plan& plan, const Timing& timing) {
  Schedule schedule = {.measures = Measure(instance, plan, timing)};
  schedule.batches.resize(plan.batches.size());
  for (int batch = 0; batch < std::ssize(plan.batches); ++batch) {
    JobList jobs = plan.batches[batch];
    std::ranges::sort(jobs);
    schedule.batches[batch].job_ids.reserve(jobs.size());
    schedule.batches[batch].operations.reserve(instance.rebatching ? 1 : instance.stage_count);
    for (const int job : jobs) schedule.batches[batch].job_ids.push_back(instance.job_ids[job]);
  }
  for (const TimedOperation& operation : timing) {
    schedule.batches[operation.batch].operations.push_back({
        .stage = operation.stage + 1,
        .machine_id = instance.machines[operation.stage][operation.machine].id,
        .position = operation.position,
        .start_time = instance.origin + operation.start,
        .end_time = instance.origin + operation.end(),
        .clean_first = operation.preparation.cleans,
        .setup_time = operation.preparation.setup.time,
    });
    schedule.makespan = std::max(schedule.makespan, instance.origin + operation.end());
  }
  std::ranges::stable_sort(schedule.batches, {},
                           [](const Batch& batch) { return batch.operations.front().start_time; });
  return schedule;
}

}  // namespace fabsched
