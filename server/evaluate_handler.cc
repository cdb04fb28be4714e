#include <utility>

#include "core/solver.h"
#include "server/call.h"
#include "server/codec/decode.h"
#include "server/codec/encode.h"
#include "server/handlers.h"

namespace fabsched::server {
namespace {

class EvaluateReactor final : public RequestReactor {
 public:
  EvaluateReactor(Runtime& runtime, grpc::CallbackServerContext& context)
      : call_(runtime, context, Method::kEvaluate) {}

 private:
  void OnRequest(absl::StatusOr<std::string> request) override {
    if (grpc::Status refusal = call_.Admit(std::move(request)); !refusal.ok()) {
      Finish(std::move(refusal));
    } else {
      call_.Post([this] { Respond(); });
    }
  }

  void Respond() {
    grpc::Status status = call_.cancelled() ? call_.EndUnanswered() : call_.End(MakeResponse());
    if (status.ok()) {
      StartWriteAndFinish(&response_, {}, std::move(status));
    } else {
      Finish(std::move(status));
    }
  }

  absl::Status MakeResponse() {
    const auto input = DecodeEvaluateRequest(call_.TakeRequest());
    if (!input.ok()) return input.status();
    const auto evaluation = Evaluate(input->problem, input->schedule);
    if (!evaluation.ok()) return evaluation.status();
    call_.record().skipped_jobs = evaluation->skipped_job_count;
    response_ = ToByteBuffer(EncodeEvaluateResponse(*evaluation, input->unreadable));
    return absl::OkStatus();
  }

  Call call_;
  grpc::ByteBuffer response_;
};

}  // namespace

RequestReactor* HandleEvaluate(Runtime& runtime, grpc::CallbackServerContext& context) {
  return new EvaluateReactor(runtime, context);
}

}  // namespace fabsched::server
