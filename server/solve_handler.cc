#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "core/sliced_solver.h"
#include "server/call.h"
#include "server/codec/decode.h"
#include "server/codec/encode.h"
#include "server/handlers.h"
#include "server/pool/solve_stream.h"
#include "server/pool/time_budget.h"

namespace fabsched::server {
namespace {

bool PricesLimits(const Problem& problem) {
  return problem.objective &&
         problem.objective->weighted_overrun + problem.objective->missed_limits > 0;
}

// Joins a SolveStream to gRPC. It may be deleted as soon as it has started a write or finished.
class SolveReactor final : public RequestReactor, SolveStream::Sink {
 public:
  SolveReactor(Runtime& runtime, grpc::CallbackServerContext& context)
      : runtime_(runtime),
        call_(runtime, context, Method::kSolve),
        stream_(std::make_shared<SolveStream>(runtime.pool, runtime.timer,
                                              static_cast<SolveStream::Sink&>(*this))) {}

 private:
  void OnRequest(absl::StatusOr<std::string> request) override {
    if (grpc::Status refusal = call_.Admit(std::move(request)); !refusal.ok()) {
      Finish(std::move(refusal));
    } else {
      call_.Post([this] { Build(); });
    }
  }

  // A large call gives up its worker after each slice, so that it holds up no small one.
  void Build() {
    while (!call_.cancelled()) {
      if (std::optional<absl::StatusOr<std::unique_ptr<Solver>>> solver = BuildASlice()) {
        builder_.reset();
        input_.reset();
        if (solver->ok()) {
          Start(**std::move(solver));
        } else {
          Finish(call_.End(solver->status()));
        }
        return;
      }
      if (call_.large()) {
        runtime_.pool.ResumeLong([this] { Build(); });
        return;
      }
    }
    builder_.reset();
    input_.reset();
    Finish(call_.EndUnanswered());
  }

  std::optional<absl::StatusOr<std::unique_ptr<Solver>>> BuildASlice() {
    if (builder_) return builder_->Continue();
    auto input = DecodeSolveRequest(call_.TakeRequest(), runtime_.options.workers);
    if (!input.ok()) return input.status();
    unreadable_ = std::move(input->unreadable);
    priced_limits_ = PricesLimits(input->problem);
    input_ = *std::move(input);
    const SolveOptions& options = input_->options;
    budget_ =
        TimeBudget(options, call_.weight(), call_.deadline(), runtime_.options.max_time_limit);
    queued_ = call_.age();
    builder_.emplace(input_->problem, WithTimeLeft(options, budget_ - queued_),
                     input_->initial_schedule ? &*input_->initial_schedule : nullptr,
                     runtime_.clock);
    return std::nullopt;
  }

  void Start(std::unique_ptr<Solver> solver) {
    runtime_.streams.Add(stream_);
    stream_->Start(std::move(solver), {.queued = queued_,
                                       .stop_at = call_.arrival() + budget_,
                                       .response_interval = ResponseInterval(call_.weight()),
                                       .reader_timeout = runtime_.options.reader_timeout,
                                       .write_on_pool = call_.large(),
                                       .priced_limits = priced_limits_});
  }

  void OnWriteDone(bool ok) override { stream_->OnWritten(ok); }
  void OnCancel() override { stream_->Cancel(); }

  void OnProgress(const Progress& before, const Progress& after) override {
    runtime_.observer.OnProgress(before, after);
  }

  void Write(const SolveResult& result) override {
    ++call_.record().responses;
    response_ = ToByteBuffer(EncodeSolveResponse(result, unreadable_));
    StartWrite(&response_);
  }

  void Abandon() override { call_.Abandon(); }

  void Close(bool delivered, const Convergence& convergence) override {
    runtime_.streams.Remove(stream_);
    CallRecord& record = call_.record();
    record.convergence = convergence;
    record.skipped_jobs = convergence.latest().skipped_job_count;
    if (delivered) record.stop_reason = convergence.latest().stop_reason;
    if (record.stop_reason == StopReason::kTimeLimit) {
      record.lateness = std::max(call_.age() - budget_, absl::ZeroDuration());
    }
    Finish(delivered ? call_.End(absl::OkStatus()) : call_.EndUnanswered());
  }

  Runtime& runtime_;
  Call call_;
  const std::shared_ptr<SolveStream> stream_;
  std::optional<SolveInput> input_;
  std::optional<SolverBuilder> builder_;
  absl::Duration budget_;
  absl::Duration queued_;
  bool priced_limits_ = false;
  UnreadableJobs unreadable_;
  grpc::ByteBuffer response_;
};

}  // namespace

RequestReactor* HandleSolve(Runtime& runtime, grpc::CallbackServerContext& context) {
  return new SolveReactor(runtime, context);
}

}  // namespace fabsched::server
