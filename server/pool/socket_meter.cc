#include "server/pool/socket_meter.h"

#include <linux/tcp.h>
#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <system_error>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"

namespace fabsched::server {
namespace {

// One spelling for each peer: IPv4 as itself on an IPv6 socket too, and no brackets or zone.
std::string PeerKey(absl::string_view host, absl::string_view port) {
  absl::ConsumePrefix(&host, "::ffff:");
  return absl::StrCat(host.substr(0, host.find('%')), ":", port);
}

std::string KeyOfGrpcPeer(absl::string_view peer) {
  if (!absl::ConsumePrefix(&peer, "ipv4:") && !absl::ConsumePrefix(&peer, "ipv6:")) return "";
  const size_t colon = peer.rfind(':');
  return PeerKey(
      absl::StrReplaceAll(peer.substr(0, colon), {{"%5B", ""}, {"%5D", ""}, {"[", ""}, {"]", ""}}),
      peer.substr(colon + 1));
}

// Empty unless the descriptor is a connected socket.
std::string KeyOfSocket(int descriptor) {
  sockaddr_storage storage = {};
  auto* address = reinterpret_cast<sockaddr*>(&storage);
  socklen_t size = sizeof(storage);
  std::array<char, NI_MAXHOST> host = {};
  std::array<char, NI_MAXSERV> port = {};
  if (getpeername(descriptor, address, &size) != 0 || storage.ss_family == AF_UNIX ||
      getnameinfo(address, size, host.data(), host.size(), port.data(), port.size(),
                  NI_NUMERICHOST | NI_NUMERICSERV) != 0) {
    return "";
  }
  return PeerKey(host.data(), port.data());
}

}  // namespace

bool SocketMeter::Works() {
  const int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  const int receiver = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  int sender = -1;
  const absl::Cleanup close_all = [&] {
    for (const int descriptor : {listener, receiver, sender}) close(descriptor);
  };
  sockaddr_in loopback = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  auto* address = reinterpret_cast<sockaddr*>(&loopback);
  socklen_t size = sizeof(loopback);
  if (bind(listener, address, size) != 0 || listen(listener, 1) != 0 ||
      getsockname(listener, address, &size) != 0 || connect(receiver, address, size) != 0) {
    return false;
  }
  sender = accept4(listener, nullptr, nullptr, SOCK_CLOEXEC);
  char byte = 0;
  return write(sender, &byte, 1) == 1 && read(receiver, &byte, 1) == 1 &&
         SocketMeter()("ipv4:" + KeyOfSocket(receiver)) > 0;
}

int64_t SocketMeter::operator()(const std::string& peer) {
  const std::string key = KeyOfGrpcPeer(peer);
  if (key.empty()) return 0;
  // A descriptor's number is used again once it is closed.
  if (!sockets_.contains(key) || KeyOfSocket(sockets_.at(key)) != key) FindSockets();
  const auto socket = sockets_.find(key);
  if (socket == sockets_.end()) return 0;
  tcp_info info = {};
  socklen_t size = sizeof(info);
  getsockopt(socket->second, IPPROTO_TCP, TCP_INFO, &info, &size);
  return static_cast<int64_t>(info.tcpi_bytes_received);
}

void SocketMeter::FindSockets() {
  sockets_.clear();
  std::error_code error;
  for (std::filesystem::directory_iterator entry("/proc/self/fd", error), end; entry != end;
       entry.increment(error)) {
    if (int descriptor = 0; absl::SimpleAtoi(entry->path().filename().string(), &descriptor)) {
      sockets_[KeyOfSocket(descriptor)] = descriptor;
    }
  }
}

}  // namespace fabsched::server
