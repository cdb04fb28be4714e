#include "server/daemon/http_server.h"

#include <microhttpd.h>
#include <netdb.h>

#include <utility>

#include "absl/strings/str_cat.h"

namespace fabsched::server {
namespace {

// Each connection has a buffer of 32 KiB, so these bound the memory.
constexpr unsigned kMaxHttpConnections = 512;
constexpr unsigned kHttpIdleSeconds = 2;

// Any method gets the page, since balancers check with GET, HEAD or OPTIONS.
MHD_Result AnswerHttp(void* handler, MHD_Connection* connection, const char* path,
                      const char* /*method*/, const char* /*version*/, const char* /*body*/,
                      size_t* /*body_size*/, void** /*state*/) {
  HttpServer::Page page = (*static_cast<const HttpServer::Handler*>(handler))(path);
  const std::unique_ptr<MHD_Response, void (*)(MHD_Response*)> response(
      MHD_create_response_from_buffer(page.text.size(), page.text.data(), MHD_RESPMEM_MUST_COPY),
      MHD_destroy_response);
  if (response == nullptr) return MHD_NO;
  MHD_add_response_header(response.get(), "Content-Type",
                          "text/plain; version=0.0.4; charset=utf-8");
  return MHD_queue_response(connection, page.status, response.get());
}

}  // namespace

HttpServer::HttpServer(Handler handler) : handler_(std::move(handler)) {}

std::unique_ptr<HttpServer> HttpServer::Start(const Address& address, Handler handler) {
  const addrinfo hints = {.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (getaddrinfo(address.host.c_str(), absl::StrCat(address.port).c_str(), &hints, &found) != 0) {
    return nullptr;
  }
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owner(found, freeaddrinfo);

  // As for gRPC, [::] stands for every address of both versions.
  unsigned flags = MHD_USE_AUTO_INTERNAL_THREAD | MHD_USE_ITC;
  if (found->ai_family == AF_INET6) flags |= MHD_USE_DUAL_STACK;
  std::unique_ptr<HttpServer> server(new HttpServer(std::move(handler)));
  server->daemon_ =
      MHD_start_daemon(flags, address.port, nullptr, nullptr, AnswerHttp, &server->handler_,
                       MHD_OPTION_SOCK_ADDR, found->ai_addr,              //
                       MHD_OPTION_CONNECTION_LIMIT, kMaxHttpConnections,  //
                       MHD_OPTION_CONNECTION_TIMEOUT, kHttpIdleSeconds, MHD_OPTION_END);
  if (server->daemon_ == nullptr) return nullptr;
  return server;
}

HttpServer::~HttpServer() {
  if (daemon_ != nullptr) MHD_stop_daemon(daemon_);
}

int HttpServer::port() const {
  return MHD_get_daemon_info(daemon_, MHD_DAEMON_INFO_BIND_PORT)->port;
}

}  // namespace fabsched::server
