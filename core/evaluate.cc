#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/check/admission.h"
#include "core/check/violations.h"
#include "core/lower_bounds.h"
#include "core/model/id_index.h"
#include "core/model/measures.h"
#include "core/model/timing.h"
#include "core/model/to_schedule.h"
#include "core/solver.h"

namespace fabsched {
namespace {

// A step that tells the batch from all others.
std::tuple<absl::string_view, int, absl::string_view> StepKey(const Batch& batch, size_t entry) {
  return {batch.job_ids[entry],
          std::ranges::min_element(batch.operations, {}, &Operation::stage)->stage,
          StepIdOf(batch, entry)};
}

// The caller's batches and jobs in the caller's order, with the operations of `timed`.
Schedule InCallersOrder(std::vector<Batch> given, const Schedule& timed) {
  absl::flat_hash_map<std::tuple<absl::string_view, int, absl::string_view>, const Batch*> twin_of;
  for (const Batch& batch : timed.batches) {
    for (size_t entry = 0; entry < batch.job_ids.size(); ++entry) {
      twin_of[StepKey(batch, entry)] = &batch;
    }
  }
  Schedule schedule = {
      .batches = std::move(given), .makespan = timed.makespan, .measures = timed.measures};
  for (Batch& batch : schedule.batches) {
    const Batch& twin = *twin_of.at(StepKey(batch, 0));
    batch.operations = twin.operations;
    if (twin.step_ids.empty()) batch.step_ids.clear();
    for (Operation& operation : batch.operations) {
      if (!operation.start_job_index) continue;
      const std::string& job = twin.job_ids[*operation.start_job_index];
      operation.start_job_index = std::ranges::find(batch.job_ids, job) - batch.job_ids.begin();
    }
  }
  return schedule;
}

}  // namespace

absl::StatusOr<Evaluation> Evaluate(const Problem& problem, const Schedule& schedule) {
  const absl::StatusOr<Admission> admission = Admit(problem);
  if (!admission.ok()) return admission.status();
  const auto& [instance, skipped] = *admission;
  Bounds bounds;
  bounds.Raise(instance, InstantBounds(instance));
  auto [plan, violations] = CheckSchedule(instance, schedule, skipped);
  if (!violations.empty()) {
    return Evaluation{.violations = std::move(violations),
                      .lower_bound = instance.origin + bounds.makespan,
                      .cost_lower_bound = bounds.cost,
                      .skipped_jobs = skipped.List(),
                      .skipped_job_count = skipped.count()};
  }
  const Timing timing = TimePlan(instance, plan);
  Schedule timed =
      InCallersOrder(skipped.DropFrom(schedule.batches), ToSchedule(instance, plan, timing));
  const Score score = Score::Of(instance, timed.measures);
  // Rounding may leave a bound a hair above the optimum.
  return Evaluation{.schedule = std::move(timed),
                    .lower_bound = instance.origin + std::min(bounds.makespan, LatestEnd(timing)),
                    .gap = bounds.GapOf(score),
                    .cost_lower_bound = std::min(bounds.cost, score.cost),
                    .overruns = ListOverruns(instance, plan, timing),
                    .skipped_jobs = skipped.List(),
                    .skipped_job_count = skipped.count()};
}

}  // namespace fabsched
