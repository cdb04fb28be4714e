// The methods of the service. They take bytes, so that a request is parsed on the pool, after
// admission, and a fault in its encoding can be named.
#pragma once

#include "grpcpp/server_context.h"
#include "server/raw_service.h"
#include "server/runtime.h"

namespace fabsched::server {

RequestReactor* HandleSolve(Runtime& runtime, grpc::CallbackServerContext& context);
RequestReactor* HandleEvaluate(Runtime& runtime, grpc::CallbackServerContext& context);

}  // namespace fabsched::server
