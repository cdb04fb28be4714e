#include "client/study/remote_solve.h"

#include <grpcpp/channel.h>
#include <grpcpp/client_context.h>

#include "client/status_macros.h"
#include "fabsched/v1/scheduler_service.grpc.pb.h"

namespace fabsched::client::study {

SolveFunction SolveThrough(Connection& connection) {
  return [&connection](const v1::SolveRequest& request,
                       const std::stop_token& stop) -> absl::StatusOr<v1::SolveResponse> {
    FABSCHED_ASSIGN_OR_RETURN(const auto channel, connection.NextChannel());
    grpc::ClientContext context;
    connection.Label(context);
    const std::stop_callback cancel_on_stop(stop, [&context] { context.TryCancel(); });
    const auto stub = v1::SchedulerService::NewStub(channel);
    const auto stream = stub->Solve(&context, request);
    v1::SolveResponse last;
    for (v1::SolveResponse response; stream->Read(&response);) last.Swap(&response);
    FABSCHED_RETURN_IF_ERROR(connection.Explain(stream->Finish()));
    return last;
  };
}

}  // namespace fabsched::client::study
