#pragma once

#include <functional>
#include <memory>

#include "absl/time/time.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace grpc {
class Channel;
class ClientContext;
class Status;
}  // namespace grpc

namespace fabsched::client {

// The longest time between two calls of `keep_going`.
inline constexpr absl::Duration kTick = absl::Milliseconds(20);

struct SolveCall {
  std::function<void(v1::SolveResponse)> on_response;
  std::function<bool()> keep_going;  // False cancels the call.
  // How long after its first response the last is due.
  absl::Duration search_time = absl::InfiniteDuration();
  // How late the first or the last may be before the call ends with DEADLINE_EXCEEDED. A gRPC
  // deadline would not do, because the service takes that for the time to search.
  absl::Duration patience = absl::InfiniteDuration();
};

// Makes one call of Solve. Both callbacks run on the caller's thread.
grpc::Status RunSolveCall(const std::shared_ptr<grpc::Channel>& channel,
                          grpc::ClientContext& context, const v1::SolveRequest& request,
                          const SolveCall& call);

}  // namespace fabsched::client
