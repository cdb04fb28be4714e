#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/bound/instant_bound.h"
#include "core/model/instance.h"
#include "core/model/timing.h"
#include "core/model/validation.h"
#include "core/model/violations.h"
#include "core/solver.h"

namespace fabsched {
namespace {

// The caller's batches and jobs in the caller's order, with the operations of `timed`.
Schedule InCallersOrder(const Schedule& given, Schedule timed) {
  absl::flat_hash_map<absl::string_view, Batch*> timed_batch_of;
  for (Batch& batch : timed.batches) {
    for (const std::string& id : batch.job_ids) timed_batch_of[id] = &batch;
  }
  Schedule schedule = {.makespan = timed.makespan, .measures = timed.measures};
  for (const Batch& batch : given.batches) {
    schedule.batches.push_back(
        {.job_ids = batch.job_ids,
         .operations = std::move(timed_batch_of.at(batch.job_ids[0])->operations)});
  }
  return schedule;
}

}  // namespace

absl::StatusOr<Evaluation> Evaluate(const Problem& problem, const Schedule& schedule) {
  if (absl::Status status = Validate(problem); !status.ok()) return status;
  const Instance instance = Instance::From(problem);
  const double bound = InstantBounds(instance).makespan;
  CheckedPlan checked = CheckSchedule(instance, schedule);
  if (!checked.violations.empty()) {
    return Evaluation{.violations = std::move(checked.violations),
                      .lower_bound = instance.origin + bound};
  }
  const double makespan = Makespan(instance, checked.plan);
  return Evaluation{.schedule = InCallersOrder(schedule, ToSchedule(instance, checked.plan)),
                    // Rounding may leave the bound a hair above an optimal makespan.
                    .lower_bound = instance.origin + std::min(bound, makespan),
                    .gap = Gap(makespan, bound)};
}

}  // namespace fabsched
