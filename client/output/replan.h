// A schedule beside the problem's previous one. A job that keeps its machines and its batch mates
// has not moved, but may still end hours later.
#pragma once

#include <optional>
#include <vector>

#include "client/output/journeys.h"

namespace fabsched::client {

// How a plan treats the problem's jobs, by the due times and limits that they have now.
struct Standing {
  int jobs = 0;
  int late_jobs = 0;
  double tardiness = 0;  // Without weights.
  int missed_limits = 0;
  double end = 0;
};

// A job that is newly late, or much delayed.
struct Slip {
  double delay() const { return previous_end ? journey->end() - *previous_end : 0; }

  const Journey* journey;
  std::optional<double> previous_end;  // None if the job is new, or has new steps.
  bool newly_late;
};

struct Replan {
  enum class Times { kNone, kOtherClock, kComparable };

  Times times = Times::kNone;  // Of the previous plan. The rest is empty unless they compare.
  Standing before;             // Of the jobs that it has every step of.
  Standing now;
  double much = 0;          // A longer delay is listed. It is half the mean time of a batch.
  std::vector<Slip> slips;  // The newly late first, and then by delay.
};

Replan ComparePlans(const v1::Problem& problem, const v1::Schedule& schedule,
                    const Journeys& journeys);

}  // namespace fabsched::client
