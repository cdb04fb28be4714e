// Timing and measures over the plain model. Runs are in order of stage, machine and position.
#pragma once

#include <span>
#include <vector>

#include "core/model/schedule.h"
#include "tests/support/plain_model.h"

namespace fabsched {

// Delays the run until it is past `earliest` and clear of its machine's downtimes. Returns whether
// a downtime was in the way.
bool DelayRun(const PlainModel& model, double earliest, PlainRun& run);

// Delays runs until they keep every rule, and every queue-time limit between two steps that is
// no shorter than its transfer. Returns false if no timing does.
bool KeepLimitsBetweenSteps(const PlainModel& model, std::span<PlainRun> runs);

// Adds to `measures` all that follows from the jobs' ends, and then sets the cost.
void MeasureEnds(const PlainModel& model, std::span<const double> ends, Measures& measures);

Measures MeasureRuns(const PlainModel& model, std::span<const PlainRun> runs);

// In the caller's ids and clock, with its measures.
Schedule ScheduleOfRuns(const PlainModel& model, std::span<const PlainRun> runs);

}  // namespace fabsched
