#pragma once

#include <functional>
#include <memory>
#include <string>

#include "server/daemon/address.h"

struct MHD_Daemon;

namespace fabsched::server {

// A plain HTTP listener for metrics and probes. Prometheus's own Exposer can serve only metrics.
class HttpServer {
 public:
  struct Page {
    int status = 200;
    std::string text;
  };
  using Handler = std::function<Page(const std::string& path)>;  // Called from any thread.

  // `address` is numeric. Null if it cannot be opened.
  static std::unique_ptr<HttpServer> Start(const Address& address, Handler handler);

  ~HttpServer();

  int port() const;

 private:
  explicit HttpServer(Handler handler);

  Handler handler_;
  MHD_Daemon* daemon_ = nullptr;
};

}  // namespace fabsched::server
