#include <csignal>
#include <cstdlib>
#include <iostream>
#include <variant>

#include "absl/synchronization/mutex.h"
#include "grpc/support/log.h"
#include "server/daemon/daemon.h"
#include "server/daemon/flags.h"
#include "server/daemon/log.h"

namespace fabsched::server {
namespace {

constexpr int kCannotStartExitCode = 3;
constexpr int kBadInputExitCode = 2;

// Must come before any thread starts, so that all of them leave these signals to sigwait.
sigset_t BlockStopSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGTERM);
  sigaddset(&signals, SIGINT);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

// A function's static, since gRPC's log hook has no argument to carry it.
Log& ProcessLog() {
  static Log log;
  return log;
}

void LogForGrpc(gpr_log_func_args* entry) {
  ProcessLog().Event(entry->severity == GPR_LOG_SEVERITY_ERROR ? "error" : "info", "grpc",
                     entry->message);
}

int Serve(const Config& config) {
  const sigset_t stop_signals = BlockStopSignals();
  std::ignore = std::signal(SIGPIPE, SIG_IGN);  // A closed log is no reason to drop calls.
  // Debian builds Abseil with this debugging aid on, which puts a global lock into each of gRPC's.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  Log& log = ProcessLog();
  gpr_set_log_function(LogForGrpc);

  const auto daemon = Daemon::Start(config, log);
  if (!daemon.ok()) {
    log.Event("error", "cannot_start", std::string(daemon.status().message()));
    return absl::IsInvalidArgument(daemon.status()) ? kBadInputExitCode : kCannotStartExitCode;
  }
  int signal = 0;
  sigwait(&stop_signals, &signal);
  log.Event("info", "draining", "a second signal ends the running calls at once");
  bool signalled_again = false;
  (*daemon)->Drain([&] {
    const timespec no_wait = {};
    signalled_again = signalled_again || sigtimedwait(&stop_signals, nullptr, &no_wait) > 0;
    return signalled_again;
  });
  return EXIT_SUCCESS;
}

}  // namespace
}  // namespace fabsched::server

int main(int argc, char** argv) {
  const auto flags = fabsched::server::ParseFlags(argc, argv, std::cout, std::cerr);
  if (const int* exit_code = std::get_if<int>(&flags)) return *exit_code;
  const int exit_code = fabsched::server::Serve(std::get<fabsched::server::Config>(flags));
  gpr_set_log_function(nullptr);  // gRPC's threads may outlive the log.
  return exit_code;
}
