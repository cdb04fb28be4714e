#pragma once

#include <memory>

namespace grpc {
class Channel;
}  // namespace grpc

namespace fabsched::server {

// The scheduler service inside the caller's process. It opens no port, writes no log, refuses no
// call for load and caps no time limit. Its destructor ends the calls that are still running.
class InProcessServer {
 public:
  // With 0 workers, it has as many as the process has CPUs to use.
  explicit InProcessServer(int workers = 0);
  ~InProcessServer();

  // A channel for v1::SchedulerService::NewStub. Its calls must start while this object lives.
  std::shared_ptr<grpc::Channel> channel() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace fabsched::server
