#pragma once

#include <atomic>
#include <functional>
#include <memory>

#include "absl/status/statusor.h"
#include "server/call_observer.h"
#include "server/daemon/config.h"
#include "server/daemon/http_server.h"
#include "server/daemon/log.h"
#include "server/daemon/metrics.h"
#include "server/host.h"

namespace fabsched::server {

// The service on its two ports, with metrics and a log: all of fabsched-server but flags and
// signals.
class Daemon final : private CallObserver {
 public:
  static absl::StatusOr<std::unique_ptr<Daemon>> Start(const Config& config, Log& log);

  // With the ports that it got.
  const Config& config() const { return config_; }

  // Turns readiness off, refuses new calls after the drain delay, and waits for the running ones.
  // At the drain timeout, or once `hurry` is true, it ends them with their best schedules.
  void Drain(const std::function<bool()>& hurry);

 private:
  Daemon(Config config, Log& log);

  absl::Status StartGrpc();
  absl::Status StartHttp();
  HttpServer::Page Serve(const std::string& path) const;

  void OnProgress(const Progress& before, const Progress& after) override;
  void OnCallEnded(const CallRecord& call) override;

  Config config_;
  Log& log_;
  Metrics metrics_;
  std::atomic<bool> ready_ = true;
  std::unique_ptr<Host> host_;
  std::unique_ptr<HttpServer> http_;
};

}  // namespace fabsched::server
