// Why jobs wait. A start reason names only the last thing that a batch waits for; here each moment
// of a step's wait gets one cause, so that the causes add up to the wait. docs/report.md has the
// rules.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "client/output/journeys.h"
#include "client/output/lanes.h"

namespace fabsched::client {

struct WaitCause {
  enum Kind : uint8_t {
    kTransfer,  // The stage's transfer time, or the step's minimum wait.
    kPast,      // Before the problem's current time.
    kNotFree,   // Before the machine's available time.
    kBusy,      // The machine runs earlier batches.
    kIdle,      // It waits for one of those, though this batch could be loaded.
    kDown,
    kMates,
    kShort,
    kNoRoom,  // The batch does not fit before a downtime.
    kCleaning,
    kSetup,
    kLimit,  // The batch is held back for a queue-time limit.
    kOther,  // The schedule starts it later than any rule asks.
  };

  // Whether another plan could do without it.
  bool avoidable() const { return kind > kPast; }

  Kind kind = kOther;
  double length = 0;
  // The machine's loads that it runs, waits or is prepared for meanwhile, as indices into its lane.
  int first_load = -1;
  int last_load = -1;
  int mates = 0;                 // How many are waited for.
  const Journey* job = nullptr;  // The last of those, or the job whose limit it is.
  int visit = 0;                 // With `limit`, the indices of that limit in the job's journey.
  int limit = 0;
};

// Without a visit, the cause is only a length: how late the job would be with no avoidable wait.
struct Blame {
  const Visit* visit = nullptr;
  WaitCause cause;
};

// The journeys of the lanes must outlive it.
class Waits {
 public:
  Waits(const v1::Problem& problem, const v1::Schedule& schedule, const Lanes& lanes);

  // At most one of each kind, in the order of the kinds.
  std::span<const WaitCause> operator[](const Visit& visit) const;

  // How late the job would be if its batches took as long, but it had no avoidable wait.
  double LateAnyway(const Journey& journey) const;

  // That, or the job's longest avoidable cause at any one step if it is no shorter.
  Blame LargestCause(const Journey& journey) const;

 private:
  double first_start_;
  std::unordered_map<const Visit*, std::vector<WaitCause>> causes_;
};

}  // namespace fabsched::client
