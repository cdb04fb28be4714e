#include "client/connection/solve_call.h"

#include <grpcpp/channel.h>

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "fabsched/v1/scheduler_service.grpc.pb.h"

namespace fabsched::client {
namespace {

// Waits for a call's operations, one at a time, and cancels the call when told to or when it hangs.
class CallWatcher {
 public:
  CallWatcher(grpc::ClientContext& context, const SolveCall& call)
      : context_(context), call_(call) {}

  grpc::CompletionQueue* queue() { return &queue_; }
  bool gave_up() const { return lateness_ > call_.patience; }

  // Whether the pending operation succeeded.
  bool Await() {
    while (true) {
      const absl::Time before = absl::Now();
      void* tag = nullptr;
      bool ok = false;
      const auto event = queue_.AsyncNext(&tag, &ok, absl::ToChronoTime(before + kTick));
      // Only time spent waiting counts: neither a slow pipe nor Ctrl-Z is the server's fault.
      if (before >= due_) lateness_ += std::min(absl::Now() - before, kTick);
      if (!call_.keep_going() || gave_up()) context_.TryCancel();
      if (event != grpc::CompletionQueue::TIMEOUT) return ok;
    }
  }

  void OnResponse() {
    if (due_ != absl::InfinitePast()) return;
    due_ = absl::Now() + call_.search_time;
    lateness_ = absl::ZeroDuration();
  }

 private:
  grpc::ClientContext& context_;
  const SolveCall& call_;
  grpc::CompletionQueue queue_;
  absl::Time due_ = absl::InfinitePast();
  absl::Duration lateness_;
};

}  // namespace

grpc::Status RunSolveCall(const std::shared_ptr<grpc::Channel>& channel,
                          grpc::ClientContext& context, const v1::SolveRequest& request,
                          const SolveCall& call) {
  CallWatcher watcher(context, call);
  const auto stub = v1::SchedulerService::NewStub(channel);
  const auto stream = stub->AsyncSolve(&context, request, watcher.queue(), &watcher);
  for (bool open = watcher.Await(); open;) {
    v1::SolveResponse response;
    stream->Read(&response, &watcher);
    open = watcher.Await();
    if (open) {
      watcher.OnResponse();
      call.on_response(std::move(response));
    }
  }
  grpc::Status status;
  stream->Finish(&status, &watcher);
  watcher.Await();
  if (!watcher.gave_up()) return status;
  return {grpc::StatusCode::DEADLINE_EXCEEDED,
          absl::StrCat("the server's answer is ", absl::FormatDuration(call.patience), " overdue")};
}

}  // namespace fabsched::client
