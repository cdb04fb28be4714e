// The service's two methods, as the CLI needs them. Errors are as Command::run reports them.
#pragma once

#include <optional>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "client/connection/connection.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client {

// Follows a search. Every call comes on the thread that called Solve.
class SolveListener {
 public:
  virtual ~SolveListener() = default;

  // The responses keep the promises of one call, even if they come from several.
  virtual void OnResponse(const v1::SolveResponse& response) = 0;
  // A replica was lost, and the search will go on elsewhere if it can.
  virtual void OnResume(absl::string_view cause) = 0;
  // Asked many times a second. False ends the search, without an error.
  virtual bool KeepGoing() = 0;
};

struct SolveOutcome {
  absl::Status status;
  std::optional<v1::SolveResponse> best;  // Also after an error, if any response came.
};

struct RetryPolicy {
  absl::Duration patience = absl::Seconds(10);  // With a server whose answer is overdue.
  // The pause doubles with each call in a row that brings no response.
  absl::Duration first_pause = absl::Milliseconds(100);
  int max_fruitless_calls = 6;
  int max_calls = 30;
};

// Searches until a limit is reached. If a replica dies or shuts down, it resumes on another, from
// the best schedule and with the time that remains.
SolveOutcome Solve(Connection& connection, v1::SolveRequest request, SolveListener& listener,
                   const RetryPolicy& policy = {});

absl::StatusOr<v1::EvaluateResponse> Evaluate(Connection& connection,
                                              const v1::EvaluateRequest& request,
                                              const RetryPolicy& policy = {});

}  // namespace fabsched::client
