#pragma once

#include <memory>

#include "server/runtime.h"

namespace grpc {
class Channel;
class Server;
class ServerBuilder;
}  // namespace grpc

namespace fabsched::server {

class HealthService;
class Heartbeat;
class RawService;

// A running gRPC server with the scheduler and health services. Thread-safe.
class Host {
 public:
  // Starts on the ports of `builder`, if it has any. Null if one of them cannot be opened.
  static std::unique_ptr<Host> Start(grpc::ServerBuilder& builder, const ServiceOptions& options,
                                     CallObserver& observer, const Clock& clock = SteadyClock());

  // Ends the calls that are running with their best schedules, and stops.
  ~Host();

  std::shared_ptr<grpc::Channel> InProcessChannel();

  Runtime& runtime() { return runtime_; }
  HealthService& health() { return *health_; }

 private:
  Host(const ServiceOptions& options, CallObserver& observer, const Clock& clock);

  Runtime runtime_;
  std::unique_ptr<RawService> scheduler_;
  std::unique_ptr<HealthService> health_;
  std::unique_ptr<grpc::Server> server_;
  std::unique_ptr<Heartbeat> heartbeat_;
};

}  // namespace fabsched::server
