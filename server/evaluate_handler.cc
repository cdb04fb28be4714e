#include <utility>

#include "core/solver.h"
#include "server/call.h"
#include "server/codec/decode.h"
#include "server/codec/encode.h"
#include "server/handlers.h"

namespace fabsched::server {
namespace {

class EvaluateReactor final : public grpc::ServerUnaryReactor {
 public:
  EvaluateReactor(Runtime& runtime, grpc::CallbackServerContext& context,
                  const grpc::ByteBuffer& request, grpc::ByteBuffer& response)
      : call_(runtime, context, Method::kEvaluate, request), response_(response) {}

  void Begin() {
    if (grpc::Status refusal = call_.Admit(); !refusal.ok()) {
      Finish(std::move(refusal));
    } else {
      call_.Post(
          [this] { Finish(call_.cancelled() ? call_.EndUnanswered() : call_.End(Respond())); });
    }
  }

 private:
  absl::Status Respond() {
    const auto input = DecodeEvaluateRequest(call_.request());
    if (!input.ok()) return input.status();
    const auto evaluation = Evaluate(input->problem, input->schedule);
    if (!evaluation.ok()) return evaluation.status();
    response_ = ToByteBuffer(EncodeEvaluateResponse(*evaluation));
    return absl::OkStatus();
  }

  void OnDone() override { delete this; }

  Call call_;
  grpc::ByteBuffer& response_;
};

}  // namespace

grpc::ServerUnaryReactor* HandleEvaluate(Runtime& runtime, grpc::CallbackServerContext& context,
                                         const grpc::ByteBuffer& request,
                                         grpc::ByteBuffer& response) {
  auto* reactor = new EvaluateReactor(runtime, context, request, response);
  reactor->Begin();
  return reactor;
}

}  // namespace fabsched::server
