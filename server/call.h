#pragma once

#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "grpcpp/server_context.h"
#include "server/codec/request_size.h"
#include "server/runtime.h"

namespace fabsched::server {

// What the calls of every method have in common: a request, a slot, a deadline and a record.
// It is used by one thread at a time.
class Call {
 public:
  Call(Runtime& runtime, grpc::CallbackServerContext& context, Method method);

  // Takes a slot for what RequestReactor has read. Any status but OK has ended the call.
  grpc::Status Admit(absl::StatusOr<std::string> request);

  // Runs the first work of the call on the pool, ahead of all searches.
  void Post(Pool::Task task);

  // Cancels a call whose caller does not read. The slot is freed here, since a write to a frozen
  // peer can outlast the cancellation.
  void Abandon();

  // Each of these frees the slot, reports the call and returns the status to finish it with.
  grpc::Status End(const absl::Status& status);
  grpc::Status EndUnanswered();

  std::string TakeRequest() { return std::move(request_); }
  int weight() const { return size_.weight(); }
  bool large() const;
  bool cancelled() const { return context_.IsCancelled(); }
  absl::Duration arrival() const {
    return arrival_;
  }  // Of the whole request, on the runtime's clock.
  absl::Duration deadline() const { return deadline_; }  // From the arrival; infinite if none.
  absl::Duration age() const { return runtime_.clock.Now() - arrival_; }
  CallRecord& record() { return record_; }

 private:
  bool PastDeadline() const;
  grpc::Status Refuse(Admission::Refusal refusal);
  grpc::Status RefuseForNow(Outcome outcome, const std::string& error);
  grpc::Status End(Outcome outcome, grpc::StatusCode code, const std::string& error);
  void FreeSlot();

  Runtime& runtime_;
  grpc::CallbackServerContext& context_;
  absl::Duration arrival_ = runtime_.clock.Now();
  absl::Duration deadline_;
  std::string request_;
  RequestSize size_;
  CallRecord record_;
  bool holds_slot_ = false;
  bool abandoned_ = false;
};

}  // namespace fabsched::server
