#include "server/in_process_server.h"

#include "grpcpp/server_builder.h"
#include "server/host.h"
#include "server/pool/cpu_quota.h"

namespace fabsched::server {

struct InProcessServer::Parts {
  CallObserver silent;
  std::unique_ptr<Host> host;
};

InProcessServer::InProcessServer(int workers) : parts_(std::make_unique<Parts>()) {
  grpc::ServerBuilder builder;
  parts_->host =
      Host::Start(builder, {.workers = workers > 0 ? workers : UsableCpus()}, parts_->silent);
}

InProcessServer::~InProcessServer() = default;

std::shared_ptr<grpc::Channel> InProcessServer::channel() const {
  return parts_->host->InProcessChannel();
}

}  // namespace fabsched::server
