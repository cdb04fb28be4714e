#include "server/daemon/http_server.h"

#include <array>
#include <chrono>
#include <future>
#include <utility>

#include "absl/strings/str_cat.h"
#include "civetweb.h"

namespace fabsched::server {

HttpServer::HttpServer(Address address, Handler handler)
    : handler_(std::move(handler)), address_(std::move(address)) {}

std::unique_ptr<HttpServer> HttpServer::Start(const Address& address, Handler handler) {
  std::unique_ptr<HttpServer> server(new HttpServer(address, std::move(handler)));
  // As for gRPC, [::] stands for every address of both versions, which CivetWeb writes as "+".
  const std::string ports =
      address.host == "::" ? absl::StrCat("+", address.port) : address.ToString();
  std::array<const char*, 7> options = {"listening_ports",    ports.c_str(), "num_threads", "8",
                                        "request_timeout_ms", "2000",        nullptr};
  const mg_callbacks callbacks = {.begin_request = Answer};
  server->context_ = mg_start(&callbacks, server.get(), options.data());
  if (server->context_ == nullptr) return nullptr;
  mg_server_port opened = {};
  mg_get_server_ports(server->context_, 1, &opened);
  server->address_.port = opened.port;
  return server;
}

// CivetWeb looks for a stop only every two seconds, or when a connection comes.
HttpServer::~HttpServer() {
  if (context_ == nullptr) return;
  const std::future<void> stopped = std::async(std::launch::async, mg_stop, context_);
  while (stopped.wait_for(std::chrono::milliseconds(5)) == std::future_status::timeout) {
    std::array<char, 256> error = {};  // CivetWeb complains aloud if its message does not fit.
    mg_close_connection(mg_connect_client(address_.host.c_str(), address_.port, /*use_ssl=*/0,
                                          error.data(), error.size()));
  }
}

// Any method gets the page, since balancers check with GET, HEAD or OPTIONS.
int HttpServer::Answer(mg_connection* connection) {
  const mg_request_info& request = *mg_get_request_info(connection);
  const auto& server = *static_cast<const HttpServer*>(request.user_data);
  const Page page = server.handler_(request.local_uri == nullptr ? "" : request.local_uri);
  const std::string answer = absl::StrCat(
      "HTTP/1.1 ", page.status, " ", mg_get_response_code_text(connection, page.status),
      "\r\nContent-Type: text/plain; version=0.0.4; charset=utf-8\r\nContent-Length: ",
      page.text.size(), "\r\nConnection: close\r\n\r\n",
      absl::string_view(request.request_method) == "HEAD" ? "" : page.text);
  mg_write(connection, answer.data(), answer.size());
  return page.status;
}

}  // namespace fabsched::server
