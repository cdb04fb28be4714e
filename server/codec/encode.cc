#include "server/codec/encode.h"

#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::server {
namespace {

using google::protobuf::Arena;

void EncodeMeasures(const Measures& measures, v1::Measures& out) {
  out.set_overrun(measures.overrun);
  out.set_cost(measures.cost);
  out.set_flow_time(measures.flow_time);
  out.set_tardiness(measures.tardiness);
  out.set_late_jobs(measures.late_jobs);
  out.set_machine_time(measures.machine_time);
  out.set_setup_cost(measures.setup_cost);
  out.set_moved_jobs(measures.moved_jobs);
  out.set_weighted_overrun(measures.weighted_overrun);
  out.set_missed_limits(measures.missed_limits);
}

void EncodeOverruns(const std::vector<Overrun>& overruns,
                    google::protobuf::RepeatedPtrField<v1::Overrun>& out) {
  for (const Overrun& overrun : overruns) {
    v1::Overrun& overrun_out = *out.Add();
    overrun_out.set_job(overrun.job);
    overrun_out.set_stage(overrun.stage);
    overrun_out.set_amount(overrun.amount);
    overrun_out.set_step_id(overrun.step_id);
  }
}

void EncodeSkippedJobs(const std::vector<SkippedJob>& jobs, const UnreadableJobs& unreadable,
                       google::protobuf::RepeatedPtrField<v1::SkippedJob>& out) {
  for (const SkippedJob& skipped : jobs) {
    v1::SkippedJob& skipped_out = *out.Add();
    skipped_out.set_job(skipped.job);
    skipped_out.set_description(unreadable.CauseOf(skipped));
  }
}

v1::StartReason EncodeStartReason(StartReason reason) {
  switch (reason) {
    case StartReason::kMachine:
      return v1::START_REASON_MACHINE;
    case StartReason::kJob:
      return v1::START_REASON_JOB;
    case StartReason::kDowntime:
      return v1::START_REASON_DOWNTIME;
    case StartReason::kLimit:
      return v1::START_REASON_LIMIT;
    case StartReason::kMinSize:
      return v1::START_REASON_MIN_SIZE;
    case StartReason::kUnspecified:
      break;
  }
  return v1::START_REASON_UNSPECIFIED;
}

void EncodeOperation(const Operation& operation, v1::Operation& out) {
  out.set_stage(operation.stage);
  out.set_machine_id(operation.machine_id);
  out.set_position(operation.position);
  out.set_start_time(operation.start_time);
  out.set_end_time(operation.end_time);
  out.set_clean_first(operation.clean_first);
  out.set_setup_time(operation.setup_time);
  out.set_start_reason(EncodeStartReason(operation.start_reason));
  if (operation.start_job_index) out.set_start_job_index(*operation.start_job_index);
}

void EncodeSchedule(const Schedule& schedule, v1::Schedule& out) {
  out.set_makespan(schedule.makespan);
  EncodeMeasures(schedule.measures, *out.mutable_measures());
  for (const Batch& batch : schedule.batches) {
    v1::Batch& batch_out = *out.add_batches();
    batch_out.mutable_job_ids()->Add(batch.job_ids.begin(), batch.job_ids.end());
    batch_out.mutable_step_ids()->Add(batch.step_ids.begin(), batch.step_ids.end());
    for (const Operation& operation : batch.operations) {
      EncodeOperation(operation, *batch_out.add_operations());
    }
  }
}

void EncodeProgress(const Progress& progress, v1::Progress& out) {
  absl::Duration fraction;
  out.mutable_elapsed()->set_seconds(
      absl::IDivDuration(progress.elapsed, absl::Seconds(1), &fraction));
  out.mutable_elapsed()->set_nanos(static_cast<int32_t>(absl::ToInt64Nanoseconds(fraction)));
  out.set_generation(progress.generation);
  out.set_evaluations(progress.evaluations);
}

v1::StopReason EncodeStopReason(StopReason reason) {
  switch (reason) {
    case StopReason::kTimeLimit:
      return v1::STOP_REASON_TIME_LIMIT;
    case StopReason::kWorkLimit:
      return v1::STOP_REASON_WORK_LIMIT;
    case StopReason::kStalled:
      return v1::STOP_REASON_STALLED;
    case StopReason::kGapLimit:
      return v1::STOP_REASON_GAP_LIMIT;
    case StopReason::kOptimal:
      return v1::STOP_REASON_OPTIMAL;
    case StopReason::kGenerationLimit:
      return v1::STOP_REASON_GENERATION_LIMIT;
    case StopReason::kInterrupted:  // A cancelled call is interrupted too, but is sent nothing.
      return v1::STOP_REASON_SERVER_SHUTDOWN;
  }
  return v1::STOP_REASON_UNSPECIFIED;
}

}  // namespace

std::string EncodeSolveResponse(const SolveResult& result, const UnreadableJobs& unreadable) {
  Arena arena;
  auto& response = *Arena::CreateMessage<v1::SolveResponse>(&arena);
  EncodeSchedule(result.schedule, *response.mutable_schedule());
  response.set_lower_bound(result.progress.lower_bound);
  response.set_cost_lower_bound(result.progress.cost_lower_bound);
  response.set_gap(result.progress.gap);
  EncodeOverruns(result.overruns, *response.mutable_overruns());
  EncodeSkippedJobs(result.skipped_jobs, unreadable, *response.mutable_skipped_jobs());
  EncodeProgress(result.progress, *response.mutable_progress());
  if (result.progress.stop_reason) {
    response.set_stop_reason(EncodeStopReason(*result.progress.stop_reason));
  }
  for (const Repair& repair : result.repairs) {
    v1::Repair& out = *response.add_repairs();
    out.mutable_job_ids()->Add(repair.job_ids.begin(), repair.job_ids.end());
    out.set_description(repair.description);
  }
  return response.SerializeAsString();
}

std::string EncodeEvaluateResponse(const Evaluation& evaluation, const UnreadableJobs& unreadable) {
  Arena arena;
  auto& response = *Arena::CreateMessage<v1::EvaluateResponse>(&arena);
  if (evaluation.violations.empty()) {
    EncodeSchedule(evaluation.schedule, *response.mutable_schedule());
  }
  for (const Violation& violation : evaluation.violations) {
    v1::Violation& out = *response.add_violations();
    if (violation.batch_index) out.set_batch_index(*violation.batch_index);
    out.mutable_job_ids()->Add(violation.job_ids.begin(), violation.job_ids.end());
    out.set_description(violation.description);
  }
  response.set_lower_bound(evaluation.lower_bound);
  response.set_cost_lower_bound(evaluation.cost_lower_bound);
  response.set_gap(evaluation.gap);
  EncodeOverruns(evaluation.overruns, *response.mutable_overruns());
  EncodeSkippedJobs(evaluation.skipped_jobs, unreadable, *response.mutable_skipped_jobs());
  return response.SerializeAsString();
}

std::string StopReasonName(StopReason reason) {
  return absl::AsciiStrToLower(
      absl::StripPrefix(v1::StopReason_Name(EncodeStopReason(reason)), "STOP_REASON_"));
}

}  // namespace fabsched::server
