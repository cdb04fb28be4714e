#include "server/codec/decode_problem.h"

#include <optional>
#include <vector>

#include "fabsched/v1/problem.pb.h"

namespace fabsched::server {
namespace {

template <typename Message, typename Value>
std::vector<Value> DecodeAll(const google::protobuf::RepeatedPtrField<Message>& messages,
                             Value (*decode)(const Message&)) {
  std::vector<Value> values;
  values.reserve(messages.size());
  for (const Message& message : messages) values.push_back(decode(message));
  return values;
}

template <typename Repeated>
std::vector<typename Repeated::value_type> CopyAll(const Repeated& values) {
  return {values.begin(), values.end()};
}

template <typename Value>
std::optional<Value> IfSet(bool is_set, const Value& value) {
  return is_set ? std::optional(value) : std::nullopt;
}

Downtime DecodeDowntime(const v1::Downtime& downtime) {
  return {.start_time = downtime.start_time(), .end_time = downtime.end_time()};
}

Machine DecodeMachine(const v1::Machine& machine) {
  return {.id = machine.id(),
          .available_time = machine.available_time(),
          .completed_batches = machine.completed_batches(),
          .capacity = machine.capacity(),
          .time_factor = machine.time_factor(),
          .families = CopyAll(machine.families()),
          .last_family = IfSet(machine.has_last_family(), machine.last_family()),
          .downtimes = DecodeAll(machine.downtimes(), DecodeDowntime)};
}

Setup DecodeSetup(const v1::Setup& setup) {
  return {.from_family = IfSet(setup.has_from_family(), setup.from_family()),
          .to_family = IfSet(setup.has_to_family(), setup.to_family()),
          .time = setup.time(),
          .cost = setup.cost()};
}

Cleaning DecodeCleaning(const v1::Cleaning& cleaning) {
  return {.time = cleaning.time(), .max_batches = cleaning.max_batches()};
}

FamilyLimit DecodeFamilyLimit(const v1::FamilyLimit& limit) {
  return {.family = limit.family(), .capacity = limit.capacity(), .min_size = limit.min_size()};
}

Stage DecodeStage(const v1::Stage& stage) {
  return {.id = stage.id(),
          .capacity = stage.capacity(),
          .machine_count = stage.machine_count(),
          .machines = DecodeAll(stage.machines(), DecodeMachine),
          .transfer_time = stage.transfer_time(),
          .setups = DecodeAll(stage.setups(), DecodeSetup),
          .cleaning = IfSet(stage.has_cleaning(), DecodeCleaning(stage.cleaning())),
          .family_limits = DecodeAll(stage.family_limits(), DecodeFamilyLimit),
          .min_size = stage.min_size(),
          .short_batches_from = IfSet(stage.has_short_batches_from(), stage.short_batches_from())};
}

MachineTime DecodeMachineTime(const v1::MachineTime& entry) {
  return {.machine_id = entry.machine_id(), .time = entry.time()};
}

Step DecodeStep(const v1::Step& step) {
  return {.stage = step.stage(),
          .time = step.time(),
          .family = IfSet(step.has_family(), step.family()),
          .max_wait = IfSet(step.has_max_wait(), step.max_wait()),
          .max_time = IfSet(step.has_max_time(), step.max_time()),
          .machine_ids = CopyAll(step.machine_ids()),
          .id = step.id(),
          .min_wait = step.min_wait(),
          .latest_start = IfSet(step.has_latest_start(), step.latest_start()),
          .deterioration_rate = IfSet(step.has_deterioration_rate(), step.deterioration_rate()),
          .machine_times = DecodeAll(step.machine_times(), DecodeMachineTime)};
}

QueueLimit DecodeQueueLimit(const v1::QueueLimit& limit) {
  return {.from_step = limit.from_step(), .to_step = limit.to_step(), .max_wait = limit.max_wait()};
}

Job DecodeJob(const v1::Job& job) {
  return {.id = job.id(),
          .stage_times = CopyAll(job.stage_times()),
          .size = job.size(),
          .deterioration_rate = job.deterioration_rate(),
          .family = job.family(),
          .release_time = job.release_time(),
          .weight = IfSet(job.has_weight(), job.weight()),
          .due_time = IfSet(job.has_due_time(), job.due_time()),
          .deadline = IfSet(job.has_deadline(), job.deadline()),
          .steps = DecodeAll(job.steps(), DecodeStep),
          .queue_limits = DecodeAll(job.queue_limits(), DecodeQueueLimit),
          .short_batches_from = IfSet(job.has_short_batches_from(), job.short_batches_from())};
}

StartedBatch DecodeStartedBatch(const v1::StartedBatch& batch) {
  return {.job_ids = CopyAll(batch.job_ids()),
          .first_stage_end_time = batch.first_stage_end_time()};
}

Objective DecodeObjective(const v1::Objective& weights) {
  return {.makespan = weights.makespan(),
          .flow_time = weights.flow_time(),
          .tardiness = weights.tardiness(),
          .late_jobs = weights.late_jobs(),
          .machine_time = weights.machine_time(),
          .setup_cost = weights.setup_cost(),
          .moved_jobs = weights.moved_jobs(),
          .weighted_overrun = weights.weighted_overrun(),
          .missed_limits = weights.missed_limits()};
}

Operation DecodeOperation(const v1::Operation& operation) {
  return {.stage = operation.stage(),
          .machine_id = operation.machine_id(),
          .position = operation.position(),
          .start_time = operation.start_time(),
          .end_time = operation.end_time(),
          .clean_first = operation.clean_first(),
          .setup_time = operation.setup_time()};
}

Batch DecodeBatch(const v1::Batch& batch) {
  return {.job_ids = CopyAll(batch.job_ids()),
          .operations = DecodeAll(batch.operations(), DecodeOperation),
          .step_ids = CopyAll(batch.step_ids())};
}

}  // namespace

Problem DecodeProblem(const v1::Problem& problem) {
  Problem decoded = {.stages = DecodeAll(problem.stages(), DecodeStage),
                     .jobs = DecodeAll(problem.jobs(), DecodeJob),
                     .started_batches = DecodeAll(problem.started_batches(), DecodeStartedBatch),
                     .rebatching = problem.rebatching(),
                     .current_time = problem.current_time(),
                     .pinned_batches = DecodeAll(problem.pinned_batches(), DecodeBatch),
                     .skip_bad_jobs = problem.skip_bad_jobs()};
  if (problem.has_objective()) decoded.objective = DecodeObjective(problem.objective());
  if (problem.has_previous_schedule()) {
    decoded.previous_schedule = DecodeSchedule(problem.previous_schedule());
  }
  return decoded;
}

Schedule DecodeSchedule(const v1::Schedule& schedule) {
  return {.batches = DecodeAll(schedule.batches(), DecodeBatch), .makespan = schedule.makespan()};
}

}  // namespace fabsched::server
