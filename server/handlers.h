// The methods of the service. They take bytes, so that a request is parsed on the pool, after
// admission, and a fault in its encoding can be named. Each reactor deletes itself.
#pragma once

#include "grpcpp/server_context.h"
#include "grpcpp/support/byte_buffer.h"
#include "grpcpp/support/server_callback.h"
#include "server/runtime.h"

namespace fabsched::server {

grpc::ServerWriteReactor<grpc::ByteBuffer>* HandleSolve(Runtime& runtime,
                                                        grpc::CallbackServerContext& context,
                                                        const grpc::ByteBuffer& request);

grpc::ServerUnaryReactor* HandleEvaluate(Runtime& runtime, grpc::CallbackServerContext& context,
                                         const grpc::ByteBuffer& request,
                                         grpc::ByteBuffer& response);

}  // namespace fabsched::server
