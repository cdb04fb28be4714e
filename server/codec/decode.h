// From the bytes of a request to the core's types. Errors are InvalidArgument. What the values
// mean is for the core to check.
#pragma once

#include <optional>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "core/model/problem.h"
#include "core/model/schedule.h"
#include "core/options.h"
#include "server/codec/unreadable_jobs.h"

namespace fabsched::server {

struct SolveInput {
  Problem problem;
  SolveOptions options;
  std::optional<Schedule> initial_schedule;
  UnreadableJobs unreadable;
};

struct EvaluateInput {
  Problem problem;
  Schedule schedule;
  UnreadableJobs unreadable;
};

// A request that leaves `threads` at 0 gets one for each of the server's `workers`.
absl::StatusOr<SolveInput> DecodeSolveRequest(absl::string_view bytes, int workers);

absl::StatusOr<EvaluateInput> DecodeEvaluateRequest(absl::string_view bytes);

}  // namespace fabsched::server
