#include "core/check/violations.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "core/check/violations/batch_flagger.h"
#include "core/check/violations/load_checks.h"
#include "core/check/violations/order_checks.h"
#include "core/check/violations/roster.h"
#include "core/model/id_index.h"

namespace fabsched {
namespace {

// Finds the steps and machines of a caller's batches, and checks each batch on its own.
class BatchReader {
 public:
  BatchReader(const Instance& instance, std::span<const Batch> batches, const SkippedJobs& skipped,
              const BatchFlagger& flagger)
      : instance_(instance),
        batches_(batches),
        skipped_(skipped),
        flagger_(flagger),
        ids_(instance),
        roster_(instance, ids_, skipped, flagger) {}

  const Roster& roster() const { return roster_; }

  // Those on known machines, by stage, then machine, then position.
  std::vector<QueuedBatch> Read() {
    for (int batch = 0; batch < std::ssize(batches_); ++batch) ReadBatch(batch);
    std::ranges::stable_sort(queued_, {}, [](const QueuedBatch& batch) {
      return std::array{batch.stage, batch.machine, batch.position};
    });
    return std::move(queued_);
  }

 private:
  bool IsAtAStage(const Operation& operation) const {
    return operation.stage >= 1 && operation.stage <= instance_.stage_count;
  }

  void ReadBatch(int index) {
    const Batch& batch = batches_[index];
    if (batch.job_ids.empty()) {
      flagger_.Flag(index, {}, "has no jobs");
    } else if (std::ranges::all_of(batch.job_ids, [&](auto& id) { return skipped_.Has(id); })) {
      KeepPlaces(index);
      return;
    }
    if (!batch.step_ids.empty() && batch.step_ids.size() != batch.job_ids.size()) {
      flagger_.Flag(index, {}, "has ", batch.step_ids.size(), " step_ids for ",
                    batch.job_ids.size(), " job_ids, but needs one for each, or none");
    }
    for (const Operation& operation : batch.operations) {
      if (IsAtAStage(operation)) continue;
      flagger_.Flag(index, {}, "has an operation at stage ", operation.stage,
                    ", which the problem lacks");
    }
    const std::vector<QueuedBatch> visits = instance_.rebatching ? ReadOne(index) : ReadKept(index);
    CheckLoad(instance_, visits, flagger_);
    for (const QueuedBatch& visit : visits) {
      if (visit.machine != kUnknownMachine) queued_.push_back(visit);
    }
  }

  // A batch of skipped jobs only fills its positions, so that they leave no gap.
  void KeepPlaces(int index) {
    for (const Operation& operation : batches_[index].operations) {
      if (!IsAtAStage(operation)) continue;
      const int stage = operation.stage - 1;
      if (const std::optional<int> machine = ids_.FindMachine(stage, operation.machine_id)) {
        queued_.push_back({{stage, *machine, {}, operation.clean_first},
                           index,
                           operation.position,
                           /*is_skipped=*/true});
      }
    }
  }

  // With rebatching, a batch belongs to the stage of its first operation.
  std::vector<QueuedBatch> ReadOne(int index) {
    const std::vector<Operation>& operations = batches_[index].operations;
    const bool has_stage = !operations.empty() && IsAtAStage(operations[0]);
    const StepList steps =
        has_stage ? roster_.Claim(index, batches_[index], operations[0].stage - 1) : StepList();
    if (operations.size() != 1) {
      flagger_.FlagSteps(index, steps, "has ", operations.size(),
                         " operations; with rebatching a batch has one");
    }
    if (!has_stage) return {};
    return {Visit(index, operations[0], steps)};
  }

  // Without it, a batch with any job that is not started has stage 1 ahead of it.
  std::vector<QueuedBatch> ReadKept(int index) {
    const std::vector<Operation>& operations = batches_[index].operations;
    const StepList firsts = roster_.Claim(index, batches_[index], std::nullopt);
    roster_.CheckStartedMembers(index, firsts);
    std::vector<QueuedBatch> visits;
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      StepList steps;
      for (const int first : firsts) {
        const int ahead = stage - instance_.steps[first].stage;
        if (ahead >= 0) steps.push_back(first + ahead);
      }
      const auto count = std::ranges::count(operations, stage + 1, &Operation::stage);
      if (steps.empty() && !firsts.empty()) {
        if (count == 0) continue;
        flagger_.FlagSteps(index, firsts,
                           "is a started batch, so it must have no operation at stage 1");
        continue;
      }
      if (count != 1) {
        flagger_.FlagSteps(index, firsts, "needs one operation at stage ", stage + 1, ", and has ",
                           count);
      }
      visits.push_back(
          count == 0
              ? QueuedBatch{{stage, kUnknownMachine, steps}, index}
              : Visit(index, *std::ranges::find(operations, stage + 1, &Operation::stage), steps));
    }
    return visits;
  }

  QueuedBatch Visit(int index, const Operation& operation, const StepList& steps) const {
    const int stage = operation.stage - 1;
    const std::optional<int> machine = ids_.FindMachine(stage, operation.machine_id);
    if (!machine) {
      flagger_.FlagSteps(index, steps, "is on machine ", Quote(operation.machine_id),
                         ", which stage ", operation.stage, " lacks");
    }
    return {{stage, machine.value_or(kUnknownMachine), steps, operation.clean_first},
            index,
            operation.position};
  }

  const Instance& instance_;
  std::span<const Batch> batches_;
  const SkippedJobs& skipped_;
  const BatchFlagger& flagger_;
  const IdIndex ids_;
  Roster roster_;
  std::vector<QueuedBatch> queued_;
};

}  // namespace

CheckedPlan CheckSchedule(const Instance& instance, const Schedule& schedule,
                          const SkippedJobs& skipped) {
  ViolationList violations;
  const BatchFlagger flagger(instance, schedule.batches, BatchFlagger::kSchedule, violations);
  BatchReader reader(instance, schedule.batches, skipped, flagger);
  std::vector<QueuedBatch> queued = reader.Read();
  reader.roster().CheckNoStepIsMissing(violations);
  CheckPositions(instance, queued, flagger);
  DropSkippedBatches(queued);
  CheckCleanings(instance, queued, flagger);
  CheckPinsAreKept(instance, queued, flagger, violations);
  Plan plan(queued.begin(), queued.end());
  if (violations.empty()) CheckCircles(instance, plan, queued, flagger);
  if (violations.empty()) return {.plan = std::move(plan)};
  return {.violations = std::move(violations).Finish()};
}

std::vector<Violation> CheckPins(const Instance& instance, std::span<const Batch> pins,
                                 const SkippedJobs& skipped) {
  if (pins.empty()) return {};
  ViolationList violations;
  const BatchFlagger flagger(instance, pins, BatchFlagger::kPins, violations);
  std::vector<QueuedBatch> queued = BatchReader(instance, pins, skipped, flagger).Read();
  DropSkippedBatches(queued);
  CheckPositionsDiffer(queued, flagger);
  if (violations.empty()) CheckPinsCanRun(instance, queued, flagger);
  return std::move(violations).Finish();
}

}  // namespace fabsched
