// Timing and measures over the plain model. Runs hold every step once, and those of one machine
// come in the order of their positions.
#pragma once

#include <span>
#include <vector>

#include "core/model/schedule.h"
#include "tests/support/plain_model.h"

namespace fabsched {

// Which runs each run waits for. The runs must outlive it, and may be moved in time.
class PlainLinks {
 public:
  PlainLinks(const PlainModel& model, std::span<const PlainRun> runs);

  int RunOf(int step) const { return run_of_[step]; }
  double PreparedTime(int run) const;
  double ReadyTime(int step) const;
  // How long after the limit has run out its step starts, which is below 0 if it starts before.
  double Lateness(const PlainLimit& limit) const;
  double Miss(const PlainLimit& limit) const;
  bool HasCircle() const;

 private:
  double Expiry(const PlainLimit& limit) const;

  const PlainModel& model_;
  std::span<const PlainRun> runs_;
  std::vector<int> run_of_;
  std::vector<std::optional<int>> before_;  // By run, on its machine.
};

// Delays the run until it is past `earliest`, may start if it is short, and is clear of its
// machine's downtimes. Returns whether a downtime was in the way.
bool DelayRun(const PlainModel& model, double earliest, PlainRun& run);

// Delays runs until they keep every rule, and each of the limits that is between two steps. One
// that is shorter than its step's delay counts as that long. Returns false if no timing does.
bool KeepLimits(const PlainModel& model, std::span<const PlainLimit> limits,
                std::span<PlainRun> runs);

// Adds to `measures` that the job misses a limit by `amount`, which may be 0.
void CountMiss(const Job& job, double amount, Measures& measures);

// Adds to `measures` all that follows from the jobs' ends, and then sets the cost.
void MeasureEnds(const PlainModel& model, std::span<const double> ends, Measures& measures);

Measures MeasureRuns(const PlainModel& model, std::span<const PlainRun> runs);

// In the caller's ids and clock, with its measures. Without rebatching, a batch's runs must be in
// the order of their stages.
Schedule ScheduleOfRuns(const PlainModel& model, std::span<const PlainRun> runs);

}  // namespace fabsched
