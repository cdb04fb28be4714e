#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace grpc {
class Channel;
class ClientContext;
class Status;
}  // namespace grpc

namespace fabsched::server {
class InProcessServer;
}  // namespace fabsched::server

namespace fabsched::client {

struct ConnectionOptions {
  std::vector<std::string> servers;  // With none, the service runs inside the process.
  bool tls = false;                  // Implied by each of the next four.
  std::string tls_ca;
  std::string tls_cert;
  std::string tls_key;
  std::string tls_server_name;
  std::string request_id;  // Random if empty.
};

// The way to the scheduler service. Its channels retry refused calls as the published service
// config says, and carry the largest problems. Any number of threads may share one.
class Connection {
 public:
  // Checks the options and reads the certificates; it does not wait for any server.
  static absl::StatusOr<std::unique_ptr<Connection>> Open(const ConnectionOptions& options);
  ~Connection();

  // A connected channel to the next server in turn that can be reached, or UNAVAILABLE with the
  // reason for each. It waits five seconds at most, and only while `keep_waiting` holds.
  absl::StatusOr<std::shared_ptr<grpc::Channel>> NextChannel(
      const std::function<bool()>& keep_waiting = [] { return true; });

  // Adds the x-request-id under which servers log the call.
  void Label(grpc::ClientContext& context) const;

  // The status of a call as Command::run reports it: the user's fault or the server's.
  absl::Status Explain(const grpc::Status& status) const;

  bool in_process() const { return in_process_ != nullptr; }
  int server_count() const { return static_cast<int>(servers_.size()); }

 private:
  struct Server {
    std::string address;
    std::shared_ptr<grpc::Channel> channel;
  };

  Connection();

  std::unique_ptr<server::InProcessServer> in_process_;
  std::vector<Server> servers_;
  std::atomic<size_t> turn_ = 0;
  std::string request_id_;
  bool tls_ = false;
};

}  // namespace fabsched::client
