#include "core/check/violations.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "core/check/violations/batch_flagger.h"
#include "core/check/violations/load_checks.h"
#include "core/check/violations/queue_checks.h"
#include "core/check/violations/roster.h"
#include "core/model/id_index.h"

namespace fabsched {
namespace {

class RuleChecker {
 public:
  RuleChecker(const Instance& instance, const Schedule& schedule)
      : instance_(instance),
        batches_(schedule.batches),
        ids_(instance),
        flagger_(instance, schedule, violations_),
        roster_(instance, ids_, flagger_),
        members_(schedule.batches.size()) {
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      queues_[stage].resize(instance.machine_count(stage));
    }
  }

  CheckedPlan Run() && {
    for (int batch = 0; batch < std::ssize(batches_); ++batch) ReadMembers(batch);
    roster_.CheckNoJobIsMissing(violations_);
    for (int batch = 0; batch < std::ssize(batches_); ++batch) {
      roster_.CheckStartedMembers(batch, members_[batch]);
      CheckLoad(instance_, batch, members_[batch], ReadOperations(batch), flagger_);
    }
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      for (int machine = 0; machine < instance_.machine_count(stage); ++machine) {
        std::ranges::sort(queues_[stage][machine]);
        CheckQueue(instance_, stage, machine, queues_[stage][machine], members_, flagger_);
      }
    }
    if (violations_.empty()) return {.plan = fabsched::ToPlan(instance_, ToPlan())};
    return {.violations = std::move(violations_).Finish()};
  }

 private:
  bool IsAtAStage(const Operation& operation) const {
    return operation.stage >= 1 && operation.stage <= instance_.stage_count;
  }

  // With rebatching, a batch belongs to the stage of its first operation.
  std::optional<int> OnlyStageOf(int batch) const {
    const std::vector<Operation>& operations = batches_[batch].operations;
    if (operations.empty() || !IsAtAStage(operations[0])) return std::nullopt;
    return operations[0].stage - 1;
  }

  // Without it, a batch with any job that is not started has stage 1 ahead of it.
  int FirstStageOf(int batch) const {
    const auto is_started = [&](int job) { return ids_.StartedBatchOf(job).has_value(); };
    return !members_[batch].empty() && std::ranges::all_of(members_[batch], is_started) ? 1 : 0;
  }

  void ReadMembers(int batch) {
    if (batches_[batch].job_ids.empty()) flagger_.Flag(batch, {}, "has no jobs");
    if (const std::optional<int> stage = instance_.rebatching ? OnlyStageOf(batch) : 0) {
      members_[batch] = roster_.Claim(batch, *stage, batches_[batch].job_ids);
    }
  }

  std::vector<BatchVisit> ReadOperations(int batch) {
    const std::vector<Operation>& operations = batches_[batch].operations;
    const int first_stage = FirstStageOf(batch);
    std::array<int, kMaxLineStages> counts = {};
    std::array<std::optional<int>, kMaxLineStages> machines;
    for (const Operation& operation : operations) {
      if (!IsAtAStage(operation)) {
        flagger_.Flag(batch, {}, "has an operation at stage ", operation.stage,
                      ", which the problem lacks");
      } else if (++counts[operation.stage - 1] == 1 && operation.stage > first_stage) {
        machines[operation.stage - 1] = Enqueue(batch, operation);
      }
    }

    std::vector<BatchVisit> visits;
    if (instance_.rebatching) {
      if (operations.size() != 1) {
        Flag(batch, "has ", operations.size(), " operations; with rebatching a batch has one");
      }
      if (const auto stage = OnlyStageOf(batch)) visits.push_back({*stage, machines[*stage]});
      return visits;
    }
    if (first_stage > 0 && counts[0] > 0) {
      Flag(batch, "is a started batch, so it must have no operation at stage 1");
    }
    for (int stage = first_stage; stage < instance_.stage_count; ++stage) {
      if (counts[stage] != 1) {
        Flag(batch, "needs one operation at stage ", stage + 1, ", and has ", counts[stage]);
      }
      visits.push_back({stage, machines[stage]});
    }
    return visits;
  }

  // Returns the machine, if the stage has it.
  std::optional<int> Enqueue(int batch, const Operation& operation) {
    const int stage = operation.stage - 1;
    const std::optional<int> machine = ids_.FindMachine(stage, operation.machine_id);
    if (machine) {
      queues_[stage][*machine].push_back({operation.position, batch, operation.clean_first});
    } else {
      Flag(batch, "is on machine ", Quote(operation.machine_id), ", which stage ", operation.stage,
           " lacks");
    }
    return machine;
  }

  void Flag(int batch, const auto&... pieces) {
    flagger_.FlagJobs(batch, members_[batch], pieces...);
  }

  LinePlan ToPlan() const {
    LinePlan plan = LinePlan::Blank(instance_);
    std::vector<int> plan_batch_of;
    for (const JobList& members : members_) {
      const std::optional<int> started = ids_.StartedBatchOf(members[0]);
      plan_batch_of.push_back(started.value_or(plan.batches.size()));
      if (!started) plan.batches.push_back(members);
    }
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      for (int machine = 0; machine < instance_.machine_count(stage); ++machine) {
        for (const QueuedBatch& queued : queues_[stage][machine]) {
          plan.sequences[stage][machine].push_back(plan_batch_of[queued.batch]);
          if (queued.clean_first) plan.Clean(stage, plan_batch_of[queued.batch]);
        }
      }
    }
    return plan;
  }

  const Instance& instance_;
  const std::vector<Batch>& batches_;
  const IdIndex ids_;
  ViolationList violations_;
  const BatchFlagger flagger_;
  Roster roster_;
  std::vector<JobList> members_;  // By the caller's batch.
  std::array<std::vector<std::vector<QueuedBatch>>, kMaxLineStages>
      queues_;  // By stage and machine.
};

}  // namespace

CheckedPlan CheckSchedule(const Instance& instance, const Schedule& schedule) {
  return RuleChecker(instance, schedule).Run();
}

}  // namespace fabsched
