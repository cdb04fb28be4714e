// Preloaded into a program, this plays a kernel that answers TCP_INFO with nothing but zeros.
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cstring>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's are reserved.
int getsockopt(int socket, int level, int name, void* value, socklen_t* size) noexcept {
  const int result = static_cast<int>(syscall(SYS_getsockopt, socket, level, name, value, size));
  if (result == 0 && level == IPPROTO_TCP && name == TCP_INFO) std::memset(value, 0, *size);
  return result;
}
