#include "server/codec/request_size.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "core/model/limits.h"
#include "server/codec/wire_field.h"
#include "server/limits.h"

namespace fabsched::server {
namespace {

int CountFields(absl::string_view message, int number) {
  int count = 0;
  ForEachField(message, [&](const WireField& field) { count += field.number == number ? 1 : 0; });
  return count;
}

void CountJob(absl::string_view job, RequestSize& size) {
  ++size.jobs;
  ForEachField(job, [&](const WireField& field) {
    if (field.number == v1::Job::kStepsFieldNumber) {
      ++size.steps;
      size.machine_times += CountFields(field.bytes, v1::Step::kMachineTimesFieldNumber);
    } else if (field.number == v1::Job::kStageTimesFieldNumber) {
      const bool packed = field.type == WireFormatLite::WIRETYPE_LENGTH_DELIMITED;
      size.steps += packed ? static_cast<int>(field.bytes.size() / sizeof(double)) : 1;
    } else if (field.number == v1::Job::kQueueLimitsFieldNumber) {
      ++size.queue_limits;
    }
  });
}

}  // namespace

int RequestSize::weight() const {
  return std::max(
      {jobs, (std::max(steps, queue_limits) + 1) / kMaxKeptStages, bytes / kRequestBytesPerJob});
}

absl::Status RequestSize::Check() const {
  absl::Status status;
  const auto check = [&](const char* field, int count, const char* what, int limit) {
    if (count <= limit) return;
    status.Update(absl::InvalidArgumentError(absl::StrCat(
        field, ": ", count, " ", what, " exceed the limit of ", limit, "; send fewer at once")));
  };
  check("jobs", jobs, "jobs", kMaxJobs);
  check("jobs", steps, "steps", kMaxSteps);
  check("jobs", queue_limits, "queue_limits", kMaxQueueLimits);
  check("jobs", machine_times, "machine_times", kMaxMachineTimes);
  check("stages", listed_machines, "machines", kMaxMachines);
  return status;
}

RequestSize MeasureRequest(absl::string_view request) {
  RequestSize size = {.bytes = static_cast<int>(request.size())};
  ForEachFieldOfProblem(request, [&](const WireField& field) {
    if (field.number == v1::Problem::kJobsFieldNumber) CountJob(field.bytes, size);
    if (field.number == v1::Problem::kStagesFieldNumber) {
      size.listed_machines += CountFields(field.bytes, v1::Stage::kMachinesFieldNumber);
    }
  });
  return size;
}

}  // namespace fabsched::server
