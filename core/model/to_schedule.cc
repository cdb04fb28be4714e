#include "core/model/to_schedule.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "core/model/measures.h"

namespace fabsched {
namespace {

// Something that keeps a batch from starting before `time`.
struct Obstacle {
  double time;
  StartReason reason;
  std::optional<int> job_index;
};

// The last of them. `steps` are the batch's, in the order in which they are listed.
Obstacle ExplainStart(const Instance& instance, const Plan& plan, const Precedence& precedence,
                      const Timing& timing, int batch, const StepList& steps) {
  Obstacle last = {PreparedTime(instance, plan, precedence, timing, batch), StartReason::kMachine};
  const auto consider = [&](const Obstacle& other) {
    if (instance.Excess(other.time, last.time) > 0) last = other;
  };
  for (int index = 0; index < std::ssize(steps); ++index) {
    consider({ReadyTime(instance, precedence, timing, steps[index]), StartReason::kJob, index});
  }
  consider({StartAllowedBySize(instance.stages[plan[batch].stage], LoadOf(instance, plan[batch])),
            StartReason::kMinSize});
  const BatchTiming& own = timing[batch];
  if (instance.Excess(own.start, last.time) == 0) return last;

  // Of the limits on its steps: the tightest that it is held for in full, and the most missed.
  Obstacle kept = {-kNever, StartReason::kLimit};
  Obstacle missed = kept;
  for (int index = 0; index < std::ssize(steps); ++index) {
    for (const Limit& limit : instance.limits.From(steps[index])) {
      const double latest = timing[precedence.BatchOf(limit.to)].start - own.duration;
      const double asked = latest - limit.hold_wait;
      if (asked > kept.time && instance.Excess(asked, own.start) == 0) {
        kept = {asked, StartReason::kLimit, index};
      }
      if (latest - limit.wait > missed.time) {
        missed = {latest - limit.wait, StartReason::kLimit, index};
      }
    }
  }
  if (instance.Excess(own.start, kept.time) == 0) return kept;
  const double cleared =
      ClearOfDowntimes(instance, plan[batch], own, std::max(last.time, kept.time));
  const bool follows_downtime = instance.Excess(own.start, cleared) == 0 || !missed.job_index;
  return follows_downtime ? Obstacle{cleared, StartReason::kDowntime} : missed;
}

Batch Listing(const Instance& instance, const StepList& steps) {
  Batch batch;
  batch.job_ids.reserve(steps.size());
  const bool has_ids =
      std::ranges::any_of(steps, [&](int step) { return !instance.step_ids[step].empty(); });
  for (const int step : steps) {
    batch.job_ids.push_back(instance.job_ids[instance.steps[step].job]);
    if (has_ids) batch.step_ids.push_back(instance.step_ids[step]);
  }
  return batch;
}

// Sorting the batches themselves would take longer than all the rest.
std::vector<Batch> InOrderOfStart(std::vector<Batch> batches) {
  std::vector<std::pair<double, size_t>> starts;
  starts.reserve(batches.size());
  for (const Batch& batch : batches) {
    starts.emplace_back(batch.operations.front().start_time, starts.size());
  }
  std::ranges::sort(starts);
  std::vector<Batch> sorted;
  sorted.reserve(batches.size());
  for (const auto& [start, index] : starts) sorted.push_back(std::move(batches[index]));
  return sorted;
}

}  // namespace

Schedule ToSchedule(const Instance& instance, const Plan& plan, const Timing& timing) {
  const Precedence precedence(instance, plan);
  Schedule schedule = {.measures = Measure(instance, plan, timing)};
  schedule.batches.reserve(plan.size());
  int position = 0;
  for (int index = 0; index < std::ssize(plan); ++index) {
    const PlannedBatch& batch = plan[index];
    const Machine& machine = instance.machines[batch.stage][batch.machine];
    if (!precedence.HasPreviousOnMachine(index)) position = machine.completed_batches;
    StepList steps = batch.steps;
    std::ranges::sort(steps);
    // A batch that keeps its members is listed once. Those of stage 1 come first in both lists.
    const bool is_listed = instance.KeepsBatches() && !instance.steps[steps[0]].is_first;
    Batch& listed = is_listed ? schedule.batches[precedence.BatchOf(steps[0] - 1)]
                              : schedule.batches.emplace_back(Listing(instance, steps));
    const Obstacle obstacle = ExplainStart(instance, plan, precedence, timing, index, steps);
    listed.operations.push_back({
        .stage = batch.stage + 1,
        .machine_id = machine.id,
        .position = ++position,
        .start_time = instance.origin + timing[index].start,
        .end_time = instance.origin + timing[index].end(),
        .clean_first = timing[index].preparation.cleans,
        .setup_time = timing[index].preparation.setup.time,
        .start_reason = obstacle.reason,
        .start_job_index = obstacle.job_index,
    });
    schedule.makespan = std::max(schedule.makespan, listed.operations.back().end_time);
  }
  schedule.batches = InOrderOfStart(std::move(schedule.batches));
  return schedule;
}

}  // namespace fabsched
