#pragma once

#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "grpcpp/server_context.h"
#include "grpcpp/support/byte_buffer.h"
#include "server/runtime.h"

namespace fabsched::server {

// What the calls of every method have in common: a request, a slot, a deadline and a record.
// It is used by one thread at a time.
class Call {
 public:
  Call(Runtime& runtime, grpc::CallbackServerContext& context, Method method,
       const grpc::ByteBuffer& request);

  // Takes a slot. Any status but OK has ended the call.
  grpc::Status Admit();

  // Runs the first work of the call on the pool, ahead of all searches.
  void Post(Pool::Task task);

  // Cancels a call whose caller does not read. The slot is freed here, since a write to a frozen
  // peer can outlast the cancellation.
  void Abandon();

  // Each of these frees the slot, reports the call and returns the status to finish it with.
  grpc::Status End(const absl::Status& status);
  grpc::Status EndUnanswered();

  absl::string_view request() const;
  bool large() const;
  bool cancelled() const { return context_.IsCancelled(); }
  absl::Duration arrival() const { return arrival_; }    // A reading of SteadyClock().
  absl::Duration deadline() const { return deadline_; }  // From the arrival; infinite if none.
  absl::Duration age() const { return SteadyClock().Now() - arrival_; }
  CallRecord& record() { return record_; }

 private:
  grpc::Status Refuse(Admission::Refusal refusal);
  grpc::Status End(Outcome outcome, grpc::StatusCode code, const std::string& error);
  void FreeSlot();

  Runtime& runtime_;
  grpc::CallbackServerContext& context_;
  const absl::Duration arrival_ = SteadyClock().Now();
  const absl::Duration deadline_;
  grpc::Slice request_;
  CallRecord record_;
  bool holds_slot_ = false;
  bool abandoned_ = false;
};

grpc::ByteBuffer ToByteBuffer(const std::string& bytes);

}  // namespace fabsched::server
