#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "tests/server/support/scratch_folder.h"

namespace fabsched::server {

bool HasIpv6Loopback();

// A real fabsched-server on free loopback ports, unless `flags` say otherwise. It is killed when
// this object, or the thread that made it, ends.
class ServerProcess {
 public:
  // Returns once the server listens or has exited.
  explicit ServerProcess(const std::vector<std::string>& flags = {});
  ~ServerProcess();

  // HOST:PORT, or empty if it did not start.
  std::string address() const { return ListeningField("listen"); }
  std::string metrics_address() const { return ListeningField("metrics_listen"); }

  // All that it has printed so far.
  std::string log() const { return TextOfFile(folder_.path() / "log"); }

  // "VmRSS" for now, or "VmHWM" for the peak.
  double MemoryMegabytes(const std::string& field) const;

  pid_t pid() const { return pid_; }
  std::vector<pid_t> threads() const;  // The oldest first.
  void Signal(int signal);

  // Its exit code, 128 plus the signal that killed it, or nothing if it is still running after a
  // generous wait.
  std::optional<int> Wait();

 private:
  bool HasExited();
  std::string ListeningField(const std::string& name) const;

  ScratchFolder folder_;
  pid_t pid_ = 0;
  std::optional<int> exit_code_;
};

}  // namespace fabsched::server
