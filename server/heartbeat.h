#pragma once

#include <memory>
#include <thread>

namespace grpc {
class Channel;
}  // namespace grpc

namespace fabsched::server {

// Keeps gRPC's callback threads awake. In gRPC 1.51 each of them sleeps for 100 ms after a second
// without an event, and a new call or a last response that comes then has to wait. A health check
// through an in-process channel, a few times a second, gives them events.
class Heartbeat {
 public:
  explicit Heartbeat(const std::shared_ptr<grpc::Channel>& channel);

 private:
  std::jthread thread_;
};

}  // namespace fabsched::server
