#pragma once

#include <functional>
#include <memory>
#include <string>

#include "server/daemon/address.h"

struct mg_connection;
struct mg_context;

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

  int port() const { return address_.port; }

 private:
  HttpServer(Address address, Handler handler);

  static int Answer(mg_connection* connection);

  Handler handler_;
  Address address_;
  mg_context* context_ = nullptr;
};

}  // namespace fabsched::server
