#include "tests/server/support/messages.h"

#include <stdexcept>

#include "google/protobuf/text_format.h"

// Structured bindings name every member, so a new one fails to compile until it is converted.
namespace fabsched::server {
namespace {

void Fill(const Machine& machine, v1::Machine& out) {
  const auto& [id, available_time, completed, capacity, factor, families, last_family, downtimes] =
      machine;
  out.set_id(id);
  out.set_available_time(available_time);
  out.set_completed_batches(completed);
  out.set_capacity(capacity);
  out.set_time_factor(factor);
  out.mutable_families()->Add(families.begin(), families.end());
  if (last_family) out.set_last_family(*last_family);
  for (const auto& [start_time, end_time] : downtimes) {
    v1::Downtime& downtime = *out.add_downtimes();
    downtime.set_start_time(start_time);
    downtime.set_end_time(end_time);
  }
}

void Fill(const Stage& stage, v1::Stage& out) {
  const auto& [id, capacity, machine_count, machines, transfer, setups, cleaning, limits, min_size,
               short_from] = stage;
  out.set_id(id);
  out.set_capacity(capacity);
  out.set_machine_count(machine_count);
  for (const Machine& machine : machines) Fill(machine, *out.add_machines());
  out.set_transfer_time(transfer);
  for (const auto& [from_family, to_family, time, cost] : setups) {
    v1::Setup& setup = *out.add_setups();
    if (from_family) setup.set_from_family(*from_family);
    if (to_family) setup.set_to_family(*to_family);
    setup.set_time(time);
    setup.set_cost(cost);
  }
  if (cleaning) {
    const auto& [time, max_batches] = *cleaning;
    out.mutable_cleaning()->set_time(time);
    out.mutable_cleaning()->set_max_batches(max_batches);
  }
  for (const auto& [family, family_capacity, family_min_size] : limits) {
    v1::FamilyLimit& limit = *out.add_family_limits();
    limit.set_family(family);
    limit.set_capacity(family_capacity);
    limit.set_min_size(family_min_size);
  }
  out.set_min_size(min_size);
  if (short_from) out.set_short_batches_from(*short_from);
}

void Fill(const Step& step, v1::Step& out) {
  const auto& [stage, time, family, max_wait, max_time, machine_ids, id, min_wait, latest_start,
               rate, machine_times] = step;
  out.set_stage(stage);
  out.set_time(time);
  if (family) out.set_family(*family);
  if (max_wait) out.set_max_wait(*max_wait);
  if (max_time) out.set_max_time(*max_time);
  out.mutable_machine_ids()->Add(machine_ids.begin(), machine_ids.end());
  out.set_id(id);
  out.set_min_wait(min_wait);
  if (latest_start) out.set_latest_start(*latest_start);
  if (rate) out.set_deterioration_rate(*rate);
  for (const auto& [machine_id, machine_time] : machine_times) {
    v1::MachineTime& entry = *out.add_machine_times();
    entry.set_machine_id(machine_id);
    entry.set_time(machine_time);
  }
}

void Fill(const Job& job, v1::Job& out) {
  const auto& [id, times, size, rate, family, release, weight, due_time, deadline, steps, limits,
               short_from] = job;
  out.set_id(id);
  out.mutable_stage_times()->Add(times.begin(), times.end());
  out.set_size(size);
  out.set_deterioration_rate(rate);
  out.set_family(family);
  out.set_release_time(release);
  if (weight) out.set_weight(*weight);
  if (due_time) out.set_due_time(*due_time);
  if (deadline) out.set_deadline(*deadline);
  for (const Step& step : steps) Fill(step, *out.add_steps());
  for (const auto& [from_step, to_step, max_wait] : limits) {
    v1::QueueLimit& limit = *out.add_queue_limits();
    limit.set_from_step(from_step);
    limit.set_to_step(to_step);
    limit.set_max_wait(max_wait);
  }
  if (short_from) out.set_short_batches_from(*short_from);
}

void Fill(const Objective& objective, v1::Objective& out) {
  const auto& [makespan, flow_time, tardiness, late, machine_time, setup_cost, moved, overrun,
               missed] = objective;
  out.set_makespan(makespan);
  out.set_flow_time(flow_time);
  out.set_tardiness(tardiness);
  out.set_late_jobs(late);
  out.set_machine_time(machine_time);
  out.set_setup_cost(setup_cost);
  out.set_moved_jobs(moved);
  out.set_weighted_overrun(overrun);
  out.set_missed_limits(missed);
}

// Without the start reasons, which a request ignores.
void Fill(const Batch& batch, v1::Batch& out) {
  const auto& [job_ids, operations, step_ids] = batch;
  out.mutable_job_ids()->Add(job_ids.begin(), job_ids.end());
  out.mutable_step_ids()->Add(step_ids.begin(), step_ids.end());
  for (const auto& [stage, machine_id, position, start, end, clean_first, setup, reason, job] :
       operations) {
    v1::Operation& operation = *out.add_operations();
    operation.set_stage(stage);
    operation.set_machine_id(machine_id);
    operation.set_position(position);
    operation.set_start_time(start);
    operation.set_end_time(end);
    operation.set_clean_first(clean_first);
    operation.set_setup_time(setup);
  }
}

void Fill(const Schedule& schedule, v1::Schedule& out) {
  out.set_makespan(schedule.makespan);
  for (const Batch& batch : schedule.batches) Fill(batch, *out.add_batches());
}

}  // namespace

v1::Problem ToMessage(const Problem& problem) {
  const auto& [stages, jobs, started_batches, rebatching, now, objective, previous, pins, skip] =
      problem;
  v1::Problem message;
  for (const Stage& stage : stages) Fill(stage, *message.add_stages());
  for (const Job& job : jobs) Fill(job, *message.add_jobs());
  for (const auto& [job_ids, end_time] : started_batches) {
    v1::StartedBatch& batch = *message.add_started_batches();
    batch.mutable_job_ids()->Add(job_ids.begin(), job_ids.end());
    batch.set_first_stage_end_time(end_time);
  }
  message.set_rebatching(rebatching);
  message.set_current_time(now);
  if (objective) Fill(*objective, *message.mutable_objective());
  if (previous) Fill(*previous, *message.mutable_previous_schedule());
  for (const Batch& pin : pins) Fill(pin, *message.add_pinned_batches());
  message.set_skip_bad_jobs(skip);
  return message;
}

Schedule FromMessage(const v1::Schedule& message) {
  const v1::Measures& measures = message.measures();
  Schedule schedule = {
      .makespan = message.makespan(),
      .measures = {measures.overrun(), measures.cost(), measures.flow_time(), measures.tardiness(),
                   measures.late_jobs(), measures.machine_time(), measures.setup_cost(),
                   measures.moved_jobs(), measures.weighted_overrun(), measures.missed_limits()}};
  for (const v1::Batch& batch : message.batches()) {
    schedule.batches.push_back({.job_ids = {batch.job_ids().begin(), batch.job_ids().end()},
                                .step_ids = {batch.step_ids().begin(), batch.step_ids().end()}});
    for (const v1::Operation& run : batch.operations()) {
      schedule.batches.back().operations.push_back(
          {run.stage(), run.machine_id(), run.position(), run.start_time(), run.end_time(),
           run.clean_first(), run.setup_time(), static_cast<StartReason>(run.start_reason()),
           run.has_start_job_index() ? std::optional(run.start_job_index()) : std::nullopt});
    }
  }
  return schedule;
}

v1::SolveRequest MakeRequest(const Problem& problem, const std::string& options) {
  return MakeRequest(ToMessage(problem), options);
}

v1::SolveRequest MakeRequest(const v1::Problem& problem, const std::string& options) {
  v1::SolveRequest request;
  *request.mutable_problem() = problem;
  if (!google::protobuf::TextFormat::ParseFromString(options, request.mutable_options())) {
    throw std::invalid_argument(options);
  }
  return request;
}

}  // namespace fabsched::server
