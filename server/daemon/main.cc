#include <csignal>
#include <cstdlib>
#include <iostream>
#include <mutex>
#include <variant>

#include "absl/synchronization/mutex.h"
#include "grpc/support/log.h"
#include "server/daemon/daemon.h"
#include "server/daemon/flags.h"
#include "server/daemon/log.h"
#include "server/daemon/stop_signals.h"
#include "server/end_process.h"

namespace fabsched::server {
namespace {

constexpr int kCannotStartExitCode = 3;
constexpr int kBadInputExitCode = 2;

// Passes gRPC's messages on to a log while it lives. gRPC's threads may live longer.
class GrpcLogRelay {
 public:
  explicit GrpcLogRelay(Log& log) {
    RelayTo(&log);
    gpr_set_log_function(Relay);
  }
  GrpcLogRelay(const GrpcLogRelay&) = delete;
  GrpcLogRelay& operator=(const GrpcLogRelay&) = delete;
  ~GrpcLogRelay() { RelayTo(nullptr); }

 private:
  static void RelayTo(Log* log) {
    const std::scoped_lock lock(mutex_);
    log_ = log;
  }

  static void Relay(gpr_log_func_args* entry) {
    const std::scoped_lock lock(mutex_);
    if (log_ == nullptr) return;
    log_->Event(entry->severity == GPR_LOG_SEVERITY_ERROR ? "error" : "info", "grpc",
                entry->message);
  }

  // Static, since gRPC's hook has no argument to carry them.
  static inline std::mutex mutex_;
  static inline Log* log_ = nullptr;
};

int Serve(const Config& config) {
  CatchStopSignals();
  std::ignore = std::signal(SIGPIPE, SIG_IGN);  // A closed log is no reason to drop calls.
  // Debian builds Abseil with this debugging aid on, which puts a global lock into each of gRPC's.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  Log log;
  const GrpcLogRelay relay(log);

  const auto daemon = Daemon::Start(config, log);
  if (!daemon.ok()) {
    log.Event("error", "cannot_start", std::string(daemon.status().message()));
    return absl::IsInvalidArgument(daemon.status()) ? kBadInputExitCode : kCannotStartExitCode;
  }
  AwaitStopSignal();
  log.Event("info", "draining", "a second signal ends the running calls at once");
  bool signalled_again = false;
  (*daemon)->Drain([&] {
    signalled_again = signalled_again || TakeStopSignal();
    return signalled_again;
  });
  return EXIT_SUCCESS;
}

}  // namespace
}  // namespace fabsched::server

int main(int argc, char** argv) {
  namespace server = fabsched::server;
  const auto flags = server::ParseFlags(argc, argv, std::cout, std::cerr);
  if (const int* exit_code = std::get_if<int>(&flags)) return *exit_code;
  server::EndProcess(server::Serve(*std::get_if<server::Config>(&flags)));
}
