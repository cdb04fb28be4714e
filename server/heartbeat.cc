#include "server/heartbeat.h"

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <stop_token>

#include "grpc/health/v1/health.grpc.pb.h"
#include "grpcpp/channel.h"

namespace fabsched::server {
namespace {

constexpr std::chrono::milliseconds kHeartbeatPeriod(400);

void Beat(const std::stop_token& stop, const std::shared_ptr<grpc::Channel>& channel) {
  const auto health = grpc::health::v1::Health::NewStub(channel);
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any stopped;
  while (!stopped.wait_for(lock, stop, kHeartbeatPeriod, [&] { return stop.stop_requested(); })) {
    grpc::ClientContext context;
    grpc::health::v1::HealthCheckResponse response;
    std::ignore = health->Check(&context, {}, &response);
  }
}

}  // namespace

Heartbeat::Heartbeat(const std::shared_ptr<grpc::Channel>& channel) : thread_(Beat, channel) {}

}  // namespace fabsched::server
