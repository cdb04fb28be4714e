#include "tests/server/support/messages.h"

#include <stdexcept>

#include "google/protobuf/text_format.h"

namespace fabsched::server {

v1::Problem ToMessage(const Problem& problem) {
  v1::Problem message;
  for (const auto& [id, capacity, machine_count, machines] : problem.stages) {
    v1::Stage& stage = *message.add_stages();
    stage.set_id(id);
    stage.set_capacity(capacity);
    stage.set_machine_count(machine_count);
    for (const auto& [machine_id, available_time, completed_batches] : machines) {
      v1::Machine& machine = *stage.add_machines();
      machine.set_id(machine_id);
      machine.set_available_time(available_time);
      machine.set_completed_batches(completed_batches);
    }
  }
  for (const auto& [id, times, size, rate, family, release_time] : problem.jobs) {
    v1::Job& job = *message.add_jobs();
    job.set_id(id);
    job.mutable_stage_times()->Add(times.begin(), times.end());
    job.set_size(size);
    job.set_deterioration_rate(rate);
    job.set_family(family);
    job.set_release_time(release_time);
  }
  for (const auto& [job_ids, end_time] : problem.started_batches) {
    v1::StartedBatch& batch = *message.add_started_batches();
    batch.mutable_job_ids()->Add(job_ids.begin(), job_ids.end());
    batch.set_first_stage_end_time(end_time);
  }
  return message;
}

Schedule FromMessage(const v1::Schedule& message) {
  Schedule schedule = {.makespan = message.makespan()};
  for (const v1::Batch& batch : message.batches()) {
    schedule.batches.push_back({.job_ids = {batch.job_ids().begin(), batch.job_ids().end()}});
    for (const v1::Operation& run : batch.operations()) {
      schedule.batches.back().operations.push_back(
          {run.stage(), run.machine_id(), run.position(), run.start_time(), run.end_time()});
    }
  }
  return schedule;
}

v1::SolveRequest MakeRequest(const Problem& problem, const std::string& options) {
  v1::SolveRequest request;
  *request.mutable_problem() = ToMessage(problem);
  if (!google::protobuf::TextFormat::ParseFromString(options, request.mutable_options())) {
    throw std::invalid_argument(options);
  }
  return request;
}

}  // namespace fabsched::server
