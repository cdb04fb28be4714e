#include "client/connection/calls.h"

#include <grpcpp/channel.h>

#include <algorithm>
#include <utility>

#include "absl/time/clock.h"
#include "client/connection/solve_call.h"
#include "client/connection/solve_history.h"
#include "client/status_macros.h"
#include "fabsched/v1/scheduler_service.grpc.pb.h"

namespace fabsched::client {
namespace {

// A lost replica shows as any of these, depending on the proxy in between.
bool AnotherReplicaMayDo(const grpc::Status& status) {
  const grpc::StatusCode code = status.error_code();
  return code == grpc::UNAVAILABLE || code == grpc::CANCELLED || code == grpc::INTERNAL ||
         code == grpc::UNKNOWN || code == grpc::DEADLINE_EXCEEDED;
}

class ResumableSolve {
 public:
  ResumableSolve(Connection& connection, v1::SolveRequest request, SolveListener& listener,
                 const RetryPolicy& policy)
      : connection_(connection),
        history_(std::move(request)),
        listener_(listener),
        policy_(policy) {}

  SolveOutcome Run() {
    absl::Status status = Call();
    while (!status.ok() && listener_.KeepGoing() && ShouldCallAgain()) {
      if (history_.best() && fruitless_calls_ == 0) listener_.OnResume(status.message());
      Pause();
      if (listener_.KeepGoing()) status = Call();
    }
    if (status.ok() || !listener_.KeepGoing()) return {absl::OkStatus(), history_.best()};
    if (!history_.best() || !withheld_shutdown_) return {status, history_.best()};
    // No other replica took over, so the shutdown was the end after all.
    listener_.OnResponse(*history_.best());
    return {absl::OkStatus(), history_.best()};
  }

 private:
  absl::Status Call() {
    ++calls_;
    ++fruitless_calls_;
    // Before any schedule, a server that cannot be reached is reported at once.
    retryable_ = history_.best().has_value();
    const auto keep_going = [this] { return listener_.KeepGoing(); };
    FABSCHED_ASSIGN_OR_RETURN(const auto channel, connection_.NextChannel(keep_going));
    history_.Resume(absl::Now());

    SolveCall call = {
        .on_response = [this](v1::SolveResponse response) { OnResponse(std::move(response)); },
        .keep_going = keep_going,
    };
    if (!connection_.in_process()) {
      call.search_time = std::min(history_.TimeLeft(absl::Now()), kLongestSearch);
      call.patience = policy_.patience;
    }
    grpc::ClientContext context;
    connection_.Label(context);
    const grpc::Status status = RunSolveCall(channel, context, history_.request(), call);
    if (finished_) return absl::OkStatus();
    const bool only_server_hangs =
        status.error_code() == grpc::DEADLINE_EXCEEDED && connection_.server_count() == 1;
    retryable_ = (status.ok() || AnotherReplicaMayDo(status)) && !only_server_hangs;
    if (!status.ok()) return connection_.Explain(status);
    return absl::UnavailableError(withheld_shutdown_ ? "the server shut down"
                                                     : "the server sent no final response");
  }

  void OnResponse(v1::SolveResponse response) {
    fruitless_calls_ = 0;
    const v1::StopReason reason = response.stop_reason();
    history_.Add(std::move(response), absl::Now());
    withheld_shutdown_ =
        reason == v1::STOP_REASON_SERVER_SHUTDOWN && history_.WellBeforeLimit(absl::Now());
    finished_ = reason != v1::STOP_REASON_UNSPECIFIED && !withheld_shutdown_;
    if (withheld_shutdown_) {
      v1::SolveResponse unfinished = history_.best().value();
      unfinished.clear_stop_reason();
      listener_.OnResponse(unfinished);
    } else {
      listener_.OnResponse(history_.best().value());
    }
  }

  bool ShouldCallAgain() const {
    if (!retryable_ || calls_ >= policy_.max_calls) return false;
    // Each channel has retried refusals already, so each server gets one call.
    if (!history_.best()) return calls_ < connection_.server_count();
    // Even with no time left, one call gets the search a proper last response.
    return fruitless_calls_ == 0 || (fruitless_calls_ < policy_.max_fruitless_calls &&
                                     history_.TimeLeft(absl::Now()) > absl::ZeroDuration());
  }

  void Pause() {
    if (!history_.best() || fruitless_calls_ == 0) return;
    const absl::Time end = absl::Now() + policy_.first_pause * (1 << (fruitless_calls_ - 1));
    while (absl::Now() < end && listener_.KeepGoing()) absl::SleepFor(kTick);
  }

  static constexpr absl::Duration kLongestSearch = absl::Hours(24);  // That the API allows.

  Connection& connection_;
  SolveHistory history_;
  SolveListener& listener_;
  RetryPolicy policy_;
  int calls_ = 0;
  int fruitless_calls_ = 0;  // Since the last response.
  bool retryable_ = false;   // Of the last call's failure.
  bool finished_ = false;
  bool withheld_shutdown_ = false;  // The last response said SERVER_SHUTDOWN, but time is left.
};

}  // namespace

SolveOutcome Solve(Connection& connection, v1::SolveRequest request, SolveListener& listener,
                   const RetryPolicy& policy) {
  return ResumableSolve(connection, std::move(request), listener, policy).Run();
}

absl::StatusOr<v1::EvaluateResponse> Evaluate(Connection& connection,
                                              const v1::EvaluateRequest& request,
                                              const RetryPolicy& policy) {
  for (int calls = 1;; ++calls) {
    FABSCHED_ASSIGN_OR_RETURN(const auto channel, connection.NextChannel());
    grpc::ClientContext context;
    connection.Label(context);
    if (!connection.in_process()) {
      context.set_deadline(absl::ToChronoTime(absl::Now() + policy.patience));
    }
    v1::EvaluateResponse response;
    const grpc::Status status =
        v1::SchedulerService::NewStub(channel)->Evaluate(&context, request, &response);
    if (status.ok()) return response;
    if (!AnotherReplicaMayDo(status) || calls >= connection.server_count()) {
      return connection.Explain(status);
    }
  }
}

}  // namespace fabsched::client
