#pragma once

#include <atomic>
#include <mutex>
#include <set>

#include "server/raw_service.h"

namespace fabsched::server {

enum class HealthName { kLiveness, kReadiness, kUnknown };

// gRPC's health protocol. "liveness" always serves, and the other names do until a drain. Unlike
// the library's own service, it knows whether anyone is watching, and its requests pass the intake.
// Thread-safe.
class HealthService : public RawService {
 public:
  explicit HealthService(Intake& intake);

  // Tells the clients that watch that the server is no longer ready. False if there are none.
  bool WarnWatchers();

  // From now on, those that ask are told so too.
  void TurnUnready() { ready_ = false; }

  // Ends the watches, which would hold up a shutdown.
  void Close();

 private:
  class CheckReactor;
  class WatchReactor;

  void UpdateWatchers();

  std::atomic<bool> ready_ = true;

  std::mutex mutex_;  // Guards the watchers' members too.
  std::set<WatchReactor*> watchers_;
  bool warned_ = false;
  bool closed_ = false;
};

}  // namespace fabsched::server
