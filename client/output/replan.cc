#include "client/output/replan.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

namespace fabsched::client {
namespace {

// A plan that a caller wrote may lack a makespan, so this goes by its operations.
struct Extent {
  explicit Extent(const v1::Schedule& schedule) {
    for (const v1::Batch& batch : schedule.batches()) {
      for (const v1::Operation& operation : batch.operations()) {
        if (operation.end_time() == 0) continue;
        start = std::min(start, operation.start_time());
        end = std::max(end, operation.end_time());
        run_time += operation.end_time() - operation.start_time();
        ++runs;
      }
    }
  }

  double start = std::numeric_limits<double>::infinity();
  double end = 0;
  double run_time = 0;
  int runs = 0;  // That have times.
};

// As between minutes from now and minutes since 1970, or between those and seconds.
bool IsFarBefore(const Extent& early, const Extent& late) {
  const double longer = std::max(early.end - early.start, late.end - late.start);
  return late.start > 10 * early.end && late.start - early.end > 50 * longer;
}

void Count(const Journey& journey, Standing& standing) {
  ++standing.jobs;
  standing.late_jobs += journey.tardiness > 0;
  standing.tardiness += journey.tardiness;
  standing.missed_limits += journey.deadline_overrun > 0;
  for (const Visit& visit : journey.visits) {
    for (const StartLimit& limit : visit.limits) standing.missed_limits += limit.overrun > 0;
  }
  standing.end = std::max(standing.end, journey.end());
}

}  // namespace

Replan ComparePlans(const v1::Problem& problem, const v1::Schedule& schedule,
                    const Journeys& journeys) {
  const Extent before(problem.previous_schedule());
  const Extent now(schedule);
  if (before.runs == 0 || now.runs == 0) return {};
  if (IsFarBefore(before, now) || IsFarBefore(now, before)) return {Replan::Times::kOtherClock};

  Replan replan = {.times = Replan::Times::kComparable, .much = now.run_time / now.runs / 2};
  for (const Journey& journey : journeys) {
    Count(journey, replan.now);
    Slip slip = {.journey = &journey, .newly_late = journey.tardiness > 0};
    const std::optional<Journey> previous = journey.InPreviousPlan(before.start);
    if (previous && previous->end() > 0) {
      Count(*previous, replan.before);
      slip.previous_end = previous->end();
      slip.newly_late &= previous->tardiness == 0;
    }
    if (slip.newly_late || slip.delay() > replan.much) replan.slips.push_back(slip);
  }
  std::ranges::stable_sort(replan.slips, std::greater(), [](const Slip& slip) {
    return std::pair(slip.newly_late, slip.delay());
  });
  return replan;
}

}  // namespace fabsched::client
