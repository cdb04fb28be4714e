#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace fabsched::server {

// Asks the kernel how many bytes a TCP connection of this process has received, which gRPC does not
// say. It is used by one thread at a time.
class SocketMeter {
 public:
  // Tries a meter on a loopback connection of its own. It reads 0 for ever where the kernel leaves
  // TCP_INFO empty, as an older gVisor does, or where /proc is not mounted.
  static bool Works();

  // `peer` is as gRPC names it, such as "ipv4:127.0.0.1:4711". 0 if there is no such connection.
  int64_t operator()(const std::string& peer);

 private:
  void FindSockets();

  std::map<std::string, int> sockets_;  // By the peer's HOST:PORT, as they were when last found.
};

}  // namespace fabsched::server
