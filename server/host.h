#pragma once

#include <memory>

#include "server/runtime.h"

namespace grpc {
class Channel;
class Server;
class ServerBuilder;
class Service;
}  // namespace grpc

namespace fabsched::server {

class Heartbeat;

// A running gRPC server with the scheduler and health services. Thread-safe.
class Host {
 public:
  // Starts on the ports of `builder`, if it has any. Null if one of them cannot be opened.
  static std::unique_ptr<Host> Start(grpc::ServerBuilder& builder, const ServiceOptions& options,
                                     CallObserver& observer);

  // Ends the calls that are running with their best schedules, and stops.
  ~Host();

  // Every health name but "liveness" follows this.
  void SetReady(bool ready);

  std::shared_ptr<grpc::Channel> InProcessChannel();

  Runtime& runtime() { return runtime_; }

 private:
  Host(const ServiceOptions& options, CallObserver& observer);

  Runtime runtime_;
  std::unique_ptr<grpc::Service> service_;
  std::unique_ptr<grpc::Server> server_;
  std::unique_ptr<Heartbeat> heartbeat_;
};

}  // namespace fabsched::server
