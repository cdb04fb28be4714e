#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "server/pool/timer.h"

namespace fabsched::server {

// Bounds the memory of requests that are still arriving. Thread-safe.
//
// gRPC buffers a whole message before it tells anyone its size, and its own remedy for full buffers
// cancels calls at random, running searches too. So this class watches how much each connection has
// received, and when the sum is too much it turns away the uploads of those that hold most.
class Intake {
 public:
  struct Limits {
    int64_t request_bytes = 0;
    int64_t total_bytes = 0;
  };

  enum class Verdict { kTooLarge, kNoRoom };

  struct Ticket {
    std::string peer;
    int64_t serial = 0;
  };

  // All the bytes that the connection from a peer has received so far. It is called under a lock.
  using Meter = std::function<int64_t(const std::string& peer)>;
  using TurnAway = std::function<void(Verdict)>;

  // `timer` must end before this object does.
  Intake(Limits limits, Meter meter, Timer& timer);

  // Notes that a request has begun to arrive. `turn_away` may be called once, from any thread.
  Ticket Begin(const std::string& peer, TurnAway turn_away);

  // Notes that it has arrived or, with 0 bytes, failed to. False if it has been turned away.
  bool End(const Ticket& ticket, int64_t bytes);

  // Turns away what does not fit. The timer calls it every few milliseconds during any upload.
  void Check();

 private:
  struct Upload {
    int64_t start = 0;  // The meter's reading when it began.
    TurnAway turn_away;
  };

  struct Connection {
    int64_t buffered() const;
    int64_t held() const;  // With what its calls cost before they have a request.

    std::map<int64_t, Upload> uploads;  // By serial, so the oldest first. Never empty for long.
    int64_t received = 0;
    int64_t released = 0;  // Of the bytes received, at least this many are no longer buffered.
    bool exact = true;     // No upload has failed and left an unknown number of bytes behind.
  };

  void Shed(Connection& connection, std::vector<std::function<void()>>& refusals) const;
  void ScheduleCheck();

  const Limits limits_;
  const Meter meter_;
  Timer& timer_;

  std::mutex mutex_;
  std::map<std::string, Connection> connections_;  // Those with uploads.
  int64_t last_serial_ = 0;
  bool check_scheduled_ = false;
};

}  // namespace fabsched::server
