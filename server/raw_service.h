// gRPC services whose methods take and give bytes, and do their own reading of the request.
#pragma once

#include <functional>
#include <string>

#include "absl/status/statusor.h"
#include "grpcpp/impl/service_type.h"
#include "grpcpp/server_context.h"
#include "grpcpp/support/byte_buffer.h"
#include "grpcpp/support/server_callback.h"
#include "server/pool/intake.h"

namespace fabsched::server {

// Serves a call of one request. To gRPC it is a stream both ways, which looks the same on the wire,
// but starts before the request is here and so can turn it away. It deletes itself.
class RequestReactor : public grpc::ServerBidiReactor<grpc::ByteBuffer, grpc::ByteBuffer> {
 public:
  void ReadRequest(Intake& intake, const std::string& peer);

 private:
  // Called once, and must lead to Finish. The error is Cancelled if no request came, Unavailable if
  // there was no room for it, and otherwise the caller's fault.
  virtual void OnRequest(absl::StatusOr<std::string> request) = 0;

  void OnReadDone(bool ok) final;
  void OnDone() final { delete this; }

  Intake* intake_ = nullptr;
  Intake::Ticket ticket_;
  grpc::ByteBuffer buffer_;
};

class RawService : public grpc::Service {
 public:
  using Handler = std::function<RequestReactor*(grpc::CallbackServerContext&)>;

  explicit RawService(Intake& intake) : intake_(intake) {}

  // `path`, as in "/package.Service/Method", must last as long as the service.
  void Add(const char* path, const Handler& handler);

 private:
  Intake& intake_;
  int method_count_ = 0;
};

grpc::ByteBuffer ToByteBuffer(std::string bytes);
grpc::Status ToGrpcStatus(const absl::Status& status);

}  // namespace fabsched::server
