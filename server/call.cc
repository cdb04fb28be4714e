#include "server/call.h"

#include <random>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "server/pool/time_budget.h"

namespace fabsched::server {
namespace {

// Up to here, a first schedule takes a few milliseconds.
constexpr int kMaxSmallJobs = 1'000;
constexpr int kMaxSmallRequestBytes = 256 << 10;

constexpr size_t kMaxRequestIdBytes = 128;

absl::Duration TimeToDeadline(const grpc::CallbackServerContext& context) {
  if (context.deadline() == std::chrono::system_clock::time_point::max()) {
    return absl::InfiniteDuration();
  }
  return absl::FromChrono(context.deadline() - std::chrono::system_clock::now());
}

std::string RequestId(const grpc::CallbackServerContext& context) {
  const auto entry = context.client_metadata().find("x-request-id");
  if (entry == context.client_metadata().end()) return "";
  const grpc::string_ref id = entry->second.substr(0, kMaxRequestIdBytes);
  return {id.data(), id.size()};
}

// After a drain, another replica can take the call at once. After overload, four waits outlast a
// search of the default length, and they vary so that callers do not all come back together.
int PushbackMilliseconds(bool draining) {
  thread_local std::minstd_rand random(std::random_device{}());
  return draining ? 50 : std::uniform_int_distribution(250, 750)(random);
}

}  // namespace

Call::Call(Runtime& runtime, grpc::CallbackServerContext& context, Method method)
    : runtime_(runtime),
      context_(context),
      deadline_(TimeToDeadline(context)),
      record_{.method = method, .request_id = RequestId(context), .peer = context.peer()} {}

grpc::Status Call::Admit(absl::StatusOr<std::string> request) {
  if (absl::IsCancelled(request.status())) return EndUnanswered();
  if (absl::IsUnavailable(request.status())) {
    return RefuseForNow(Outcome::kOverloaded, std::string(request.status().message()));
  }
  if (!request.ok()) return End(request.status());

  // A slow upload takes from the caller's deadline, but not from its time limit.
  const absl::Duration upload = age();
  arrival_ += upload;
  deadline_ = DeadlineAfter(deadline_, upload);

  size_ = MeasureRequest(*request);
  record_.jobs = size_.jobs;
  // Ahead of admission, which would invite the caller to try again.
  if (const absl::Status status = size_.Check(); !status.ok()) return End(status);
  if (const auto refusal = runtime_.admission.Enter(weight())) return Refuse(*refusal);
  holds_slot_ = true;
  request_ = *std::move(request);
  return grpc::Status::OK;
}

grpc::Status Call::Refuse(Admission::Refusal refusal) {
  if (refusal == Admission::Refusal::kClosed) {
    return RefuseForNow(Outcome::kDraining, "the server is shutting down; try again");
  }
  const std::string limit = refusal == Admission::Refusal::kTooManyCalls
                                ? absl::StrCat(runtime_.options.max_solves, " calls")
                                : absl::StrCat(runtime_.options.max_live_jobs, " jobs");
  return RefuseForNow(Outcome::kOverloaded, absl::StrCat("the server is full, at its limit of ",
                                                         limit, " at once; try again"));
}

grpc::Status Call::RefuseForNow(Outcome outcome, const std::string& error) {
  context_.AddTrailingMetadata("grpc-retry-pushback-ms",
                               absl::StrCat(PushbackMilliseconds(outcome == Outcome::kDraining)));
  return End(outcome, grpc::UNAVAILABLE, error);
}

void Call::Post(Pool::Task task) {
  if (large()) {
    runtime_.pool.PostLong(std::move(task));
  } else {
    runtime_.pool.Post(std::move(task));
  }
}

void Call::Abandon() {
  abandoned_ = !cancelled();
  FreeSlot();
  context_.TryCancel();
}

grpc::Status Call::End(const absl::Status& status) {
  const std::string error(status.message());
  if (status.ok()) {
    return cancelled() && PastDeadline() ? EndUnanswered() : End(Outcome::kOk, grpc::OK, error);
  }
  if (absl::IsInvalidArgument(status) || absl::IsResourceExhausted(status)) {
    return End(Outcome::kInvalid, static_cast<grpc::StatusCode>(status.code()), error);
  }
  return End(Outcome::kFailed, grpc::INTERNAL, error);
}

grpc::Status Call::EndUnanswered() {
  if (abandoned_) return End(Outcome::kAbandoned, grpc::CANCELLED, "");
  if (PastDeadline()) return End(Outcome::kDeadlineExceeded, grpc::DEADLINE_EXCEEDED, "");
  return End(Outcome::kCancelled, grpc::CANCELLED, "");
}

// A caller whose deadline passes cancels the call, so only the time tells that from a hang-up.
bool Call::PastDeadline() const {
  return deadline_ != absl::InfiniteDuration() && age() >= deadline_ - DeadlineError(deadline_);
}

grpc::Status Call::End(Outcome outcome, grpc::StatusCode code, const std::string& error) {
  record_.outcome = outcome;
  record_.error = error;
  record_.duration = age();
  runtime_.observer.OnCallEnded(record_);
  FreeSlot();
  return {code, error};
}

void Call::FreeSlot() {
  if (std::exchange(holds_slot_, false)) runtime_.admission.Leave(weight());
}

bool Call::large() const { return weight() > kMaxSmallJobs || size_.bytes > kMaxSmallRequestBytes; }

}  // namespace fabsched::server
