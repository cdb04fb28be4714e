#include "server/call.h"

#include <random>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "core/model/limits.h"
#include "server/codec/wire.h"
#include "server/pool/time_budget.h"

namespace fabsched::server {
namespace {

// Up to here, a first schedule takes a few milliseconds.
constexpr int kMaxSmallJobs = 1'000;
constexpr size_t kMaxSmallRequestBytes = 256 << 10;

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

Call::Call(Runtime& runtime, grpc::CallbackServerContext& context, Method method,
           const grpc::ByteBuffer& request)
    : runtime_(runtime),
      context_(context),
      deadline_(TimeToDeadline(context)),
      record_{.method = method, .request_id = RequestId(context), .peer = context.peer()} {
  // This fails only for a buffer that holds no message, which then reads as an empty request.
  if (!request.TrySingleSlice(&request_).ok()) std::ignore = request.DumpToSingleSlice(&request_);
  record_.jobs = CountJobs(this->request());
}

grpc::Status Call::Admit() {
  // Ahead of admission, which would invite the caller to try again.
  if (record_.jobs > kMaxJobs) {
    return End(absl::InvalidArgumentError(absl::StrCat(
        "jobs: ", record_.jobs, " jobs exceed the limit of ", kMaxJobs, "; send fewer at once")));
  }
  if (const auto refusal = runtime_.admission.Enter(record_.jobs)) return Refuse(*refusal);
  holds_slot_ = true;
  return grpc::Status::OK;
}

grpc::Status Call::Refuse(Admission::Refusal refusal) {
  const bool draining = refusal == Admission::Refusal::kClosed;
  context_.AddTrailingMetadata("grpc-retry-pushback-ms",
                               absl::StrCat(PushbackMilliseconds(draining)));
  if (draining) {
    return End(Outcome::kDraining, grpc::UNAVAILABLE, "the server is shutting down; try again");
  }
  const std::string limit = refusal == Admission::Refusal::kTooManyCalls
                                ? absl::StrCat(runtime_.options.max_solves, " calls")
                                : absl::StrCat(runtime_.options.max_live_jobs, " jobs");
  return End(Outcome::kOverloaded, grpc::UNAVAILABLE,
             absl::StrCat("the server is full, at its limit of ", limit, " at once; try again"));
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
  if (status.ok()) return End(Outcome::kOk, grpc::OK, error);
  if (absl::IsInvalidArgument(status)) return End(Outcome::kInvalid, grpc::INVALID_ARGUMENT, error);
  return End(Outcome::kFailed, grpc::INTERNAL, error);
}

// A caller whose deadline passes cancels the call, so only the time tells the two apart.
grpc::Status Call::EndUnanswered() {
  if (abandoned_) return End(Outcome::kAbandoned, grpc::CANCELLED, "");
  if (deadline_ != absl::InfiniteDuration() && age() >= deadline_ - DeadlineError(deadline_)) {
    return End(Outcome::kDeadlineExceeded, grpc::DEADLINE_EXCEEDED, "");
  }
  return End(Outcome::kCancelled, grpc::CANCELLED, "");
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
  if (std::exchange(holds_slot_, false)) runtime_.admission.Leave(record_.jobs);
}

absl::string_view Call::request() const {
  return {reinterpret_cast<const char*>(request_.begin()), request_.size()};
}

bool Call::large() const {
  return record_.jobs > kMaxSmallJobs || request_.size() > kMaxSmallRequestBytes;
}

grpc::ByteBuffer ToByteBuffer(const std::string& bytes) {
  const grpc::Slice slice(bytes);
  return {&slice, 1};
}

}  // namespace fabsched::server
