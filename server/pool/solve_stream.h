#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>

#include "absl/time/time.h"
#include "core/solver.h"
#include "server/pool/convergence.h"
#include "server/pool/pool.h"
#include "server/pool/timer.h"

namespace fabsched::server {

// Drives the solver of one call, and decides what is sent and when: the first schedule at once,
// then the newest whenever there is news and the caller is ready, and the final one last.
//
// Thread-safe. It must be owned by a std::shared_ptr. Times are readings of the timer's clock.
class SolveStream : public std::enable_shared_from_this<SolveStream> {
 public:
  // The caller's end of the stream. Only OnProgress is called under the stream's lock.
  class Sink {
   public:
    virtual ~Sink() = default;

    virtual void OnProgress(const Progress& before, const Progress& after) = 0;

    // Starts a write, which ends with a call of OnWritten. There is one at a time.
    virtual void Write(const SolveResult& result) = 0;

    // Gives up on a caller that does not read, which makes the outstanding write fail.
    virtual void Abandon() = 0;

    // Called once, last, and with no write outstanding.
    virtual void Close(bool delivered, const Convergence& convergence) = 0;
  };

  struct Timing {
    absl::Duration queued;  // From the call's arrival to the creation of its solver.
    absl::Duration stop_at = absl::InfiniteDuration();
    absl::Duration response_interval;
    absl::Duration reader_timeout;  // How long the caller has to read once the search has ended.
    bool write_on_pool = false;     // For schedules too big to hold up the timer or gRPC.
    bool priced_limits = false;     // A lower cost is then news, even with more overrun.
  };

  SolveStream(Pool& pool, Timer& timer, Sink& sink) : pool_(pool), timer_(timer), sink_(sink) {}

  // Sends the first schedule and starts the search. Until then the sink is never called, and the
  // methods below only take note.
  void Start(std::unique_ptr<Solver> solver, const Timing& timing);

  void OnWritten(bool ok);

  // Ends the search, and sends nothing more.
  void Cancel();

  // Ends the search with StopReason::kInterrupted, and sends its best schedule.
  void Interrupt();

  // Empty unless the search is running.
  std::optional<double> gap() const;

 private:
  using Lock = std::unique_lock<std::mutex>;

  SliceResult RunSlice();
  void Advance(Lock lock);
  void Observe();
  Progress SinceArrival(Progress progress) const;
  bool ResponseIsDue();
  void Send();
  void Finish(Lock lock);
  Timer::Alarm SetAlarm(absl::Duration time, void (SolveStream::*handler)(Lock));
  void OnIntervalPassed(Lock lock);
  void OnTimeUp(Lock lock);
  void OnReaderTimeout(Lock lock);

  Pool& pool_;
  Timer& timer_;
  Sink& sink_;

  // Start sets these, and then they never change.
  std::unique_ptr<Solver> solver_;
  Timing timing_;

  mutable std::mutex mutex_;
  std::optional<Convergence> convergence_;
  std::optional<Pool::SearchId> search_;
  std::optional<Progress> sent_;
  absl::Duration sent_at_;
  int sink_users_ = 0;  // An outstanding write and a running Abandon each hold back Finish.
  bool interrupted_ = false;
  bool cancelled_ = false;
  bool delivered_ = false;
  bool finished_ = false;
  std::optional<Timer::Alarm> interval_alarm_;
  std::optional<Timer::Alarm> stop_alarm_;
  std::optional<Timer::Alarm> reader_alarm_;
};

}  // namespace fabsched::server
