#include "server/health_service.h"

#include <optional>
#include <string>
#include <vector>

#include "grpc/health/v1/health.pb.h"

namespace fabsched::server {
namespace {

using grpc::health::v1::HealthCheckResponse;
using ServingStatus = HealthCheckResponse::ServingStatus;

absl::StatusOr<HealthName> DecodeHealthName(const absl::StatusOr<std::string>& bytes) {
  if (!bytes.ok()) return bytes.status();
  grpc::health::v1::HealthCheckRequest request;
  if (!request.ParseFromString(*bytes)) {
    return absl::InvalidArgumentError("request: the bytes are not a HealthCheckRequest");
  }
  const std::string& name = request.service();
  if (name == "liveness") return HealthName::kLiveness;
  const bool known = name.empty() || name == "readiness" || name == "fabsched.v1.SchedulerService";
  return known ? HealthName::kReadiness : HealthName::kUnknown;
}

ServingStatus HealthOf(HealthName name, bool ready) {
  if (name == HealthName::kUnknown) return HealthCheckResponse::SERVICE_UNKNOWN;
  return ready || name == HealthName::kLiveness ? HealthCheckResponse::SERVING
                                                : HealthCheckResponse::NOT_SERVING;
}

grpc::ByteBuffer EncodeHealth(ServingStatus status) {
  HealthCheckResponse response;
  response.set_status(status);
  return ToByteBuffer(response.SerializeAsString());
}

}  // namespace

class HealthService::CheckReactor final : public RequestReactor {
 public:
  explicit CheckReactor(const HealthService& service) : service_(service) {}

 private:
  void OnRequest(absl::StatusOr<std::string> request) override {
    const absl::StatusOr<HealthName> name = DecodeHealthName(request);
    if (!name.ok()) {
      Finish(ToGrpcStatus(name.status()));
    } else if (*name == HealthName::kUnknown) {
      Finish({grpc::NOT_FOUND, "service: unknown name; use readiness or liveness"});
    } else {
      response_ = EncodeHealth(HealthOf(*name, service_.ready_));
      StartWriteAndFinish(&response_, {}, grpc::Status::OK);
    }
  }

  const HealthService& service_;
  grpc::ByteBuffer response_;
};

class HealthService::WatchReactor final : public RequestReactor {
 public:
  explicit WatchReactor(HealthService& service) : service_(service) {}

  // Takes the step that the state calls for. The service's lock is held.
  void Advance() {
    if (writing_ || !service_.watchers_.contains(this)) return;
    if (cancelled_ || service_.closed_) {
      service_.watchers_.erase(this);
      Finish({grpc::UNAVAILABLE, "the server is shutting down"});
    } else if (const ServingStatus status = HealthOf(name_, !service_.warned_); status != sent_) {
      sent_ = status;
      writing_ = true;
      response_ = EncodeHealth(status);
      StartWrite(&response_);
    }
  }

 private:
  void OnRequest(absl::StatusOr<std::string> request) override {
    const absl::StatusOr<HealthName> name = DecodeHealthName(request);
    if (!name.ok()) {
      Finish(ToGrpcStatus(name.status()));
      return;
    }
    const std::scoped_lock lock(service_.mutex_);
    name_ = *name;
    service_.watchers_.insert(this);
    Advance();
  }

  void OnWriteDone(bool ok) override {
    const std::scoped_lock lock(service_.mutex_);
    writing_ = false;
    cancelled_ = cancelled_ || !ok;
    Advance();
  }

  void OnCancel() override {
    const std::scoped_lock lock(service_.mutex_);
    cancelled_ = true;
    Advance();
  }

  HealthService& service_;
  HealthName name_ = HealthName::kUnknown;
  std::optional<ServingStatus> sent_;
  grpc::ByteBuffer response_;
  bool writing_ = false;
  bool cancelled_ = false;
};

HealthService::HealthService(Intake& intake) : RawService(intake) {
  Add("/grpc.health.v1.Health/Check", [this](auto&) { return new CheckReactor(*this); });
  Add("/grpc.health.v1.Health/Watch", [this](auto&) { return new WatchReactor(*this); });
}

bool HealthService::WarnWatchers() {
  const std::scoped_lock lock(mutex_);
  warned_ = true;
  UpdateWatchers();
  return !watchers_.empty();
}

void HealthService::Close() {
  const std::scoped_lock lock(mutex_);
  closed_ = true;
  UpdateWatchers();
}

void HealthService::UpdateWatchers() {
  const std::vector<WatchReactor*> watchers(watchers_.begin(), watchers_.end());  // Some may leave.
  for (WatchReactor* watcher : watchers) watcher->Advance();
}

}  // namespace fabsched::server
