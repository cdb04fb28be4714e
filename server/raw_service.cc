#include "server/raw_service.h"

#include <utility>
#include <vector>

#include "grpcpp/impl/codegen/server_callback_handlers.h"
#include "server/codec/inflate.h"
#include "server/limits.h"

namespace fabsched::server {
namespace {

absl::StatusOr<std::string> BytesOf(const grpc::ByteBuffer& buffer) {
  if (buffer.Length() > kMaxRequestBytes) return RequestTooLarge();
  std::vector<grpc::Slice> slices;
  std::ignore = buffer.Dump(&slices);  // It fails only if there are no bytes.
  std::string bytes;
  bytes.reserve(buffer.Length());
  for (const grpc::Slice& slice : slices) {
    bytes.append(reinterpret_cast<const char*>(slice.begin()), slice.size());
  }
  return Inflate(std::move(bytes));
}

}  // namespace

void RequestReactor::ReadRequest(Intake& intake, const std::string& peer) {
  intake_ = &intake;
  ticket_ = intake.Begin(peer, [this](Intake::Verdict verdict) {
    OnRequest(verdict == Intake::Verdict::kTooLarge
                  ? RequestTooLarge()
                  : absl::UnavailableError("too many large requests are arriving; try again"));
  });
  StartRead(&buffer_);
}

void RequestReactor::OnReadDone(bool ok) {
  if (!intake_->End(ticket_, static_cast<int64_t>(buffer_.Length()))) return;
  absl::StatusOr<std::string> request = ok ? BytesOf(buffer_) : absl::CancelledError("");
  buffer_.Clear();
  OnRequest(std::move(request));
}

// As the code that gRPC generates for a raw method does it.
void RawService::Add(const char* path, const Handler& handler) {
  namespace internal = grpc::internal;
  AddMethod(new internal::RpcServiceMethod(path, internal::RpcMethod::BIDI_STREAMING, nullptr));
  MarkMethodRawCallback(method_count_++,
                        new internal::CallbackBidiHandler<grpc::ByteBuffer, grpc::ByteBuffer>(
                            [this, handler](grpc::CallbackServerContext* context) {
                              RequestReactor* reactor = handler(*context);
                              reactor->ReadRequest(intake_, context->peer());
                              return reactor;
                            }));
}

grpc::ByteBuffer ToByteBuffer(std::string bytes) {
  auto* owned = new std::string(std::move(bytes));
  const grpc::Slice slice(
      owned->data(), owned->size(), [](void* text) { delete static_cast<std::string*>(text); },
      owned);
  return {&slice, 1};
}

grpc::Status ToGrpcStatus(const absl::Status& status) {
  return {static_cast<grpc::StatusCode>(status.code()), std::string(status.message())};
}

}  // namespace fabsched::server
