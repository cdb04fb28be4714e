#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/bound/instant_bound.h"
#include "core/check/validation.h"
#include "core/check/violations.h"
#include "core/model/instance.h"
#include "core/model/measures.h"
#include "core/model/timing.h"
#include "core/solver.h"

namespace fabsched {
namespace {

int FirstStageOfBatch(const Batch& batch) {
  return std::ranges::min_element(batch.operations, {}, &Operation::stage)->stage;
}

// The caller's batches and jobs in the caller's order, with the operations of `timed`.
Schedule InCallersOrder(const Schedule& given, Schedule timed) {
  absl::flat_hash_map<std::pair<int, absl::string_view>, Batch*> timed_batch_of;
  for (Batch& batch : timed.batches) {
    const int stage = FirstStageOfBatch(batch);
    for (const absl::string_view id : batch.job_ids) timed_batch_of[{stage, id}] = &batch;
  }
  Schedule schedule = {.makespan = timed.makespan, .measures = timed.measures};
  for (const Batch& batch : given.batches) {
    Batch* twin = timed_batch_of.at({FirstStageOfBatch(batch), batch.job_ids[0]});
    schedule.batches.push_back(
        {.job_ids = batch.job_ids, .operations = std::move(twin->operations)});
  }
  return schedule;
}

}  // namespace

absl::StatusOr<Evaluation> Evaluate(const Problem& problem, const Schedule& schedule) {
  if (absl::Status status = Validate(problem); !status.ok()) return status;
  const Instance instance = Instance::From(problem);
  Bounds bounds;
  bounds.Raise(instance, InstantBounds(instance));
  auto [plan, violations] = CheckSchedule(instance, schedule);
  if (!violations.empty()) {
    return Evaluation{.violations = std::move(violations),
                      .lower_bound = instance.origin + bounds.makespan,
                      .cost_lower_bound = bounds.cost};
  }
  const Timing timing = TimePlan(instance, plan);
  Schedule timed = InCallersOrder(schedule, ToSchedule(instance, plan, timing));
  const Score score = Score::Of(timed.measures);
  // Rounding may leave a bound a hair above the optimum.
  return Evaluation{.schedule = std::move(timed),
                    .lower_bound = instance.origin + std::min(bounds.makespan, LatestEnd(timing)),
                    .gap = bounds.GapOf(score),
                    .cost_lower_bound = std::min(bounds.cost, score.cost),
                    .overruns = ListOverruns(instance, plan, timing)};
}

}  // namespace fabsched
