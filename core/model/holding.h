// Two ways to hold batches back, so that their jobs do not wait too long for their next steps.
// Both start from the plan's earliest timing.
#pragma once

#include <optional>

#include "core/model/timing.h"

namespace fabsched {

// The earliest timing that keeps every limit between two steps, whatever else that delays. Nothing
// if the limits contradict the sequences. A limit shorter than its transfer counts as the transfer.
std::optional<Timing> HoldForEveryLimit(const Instance& instance, const Plan& plan, Timing timing);

// Holds each batch as far as its jobs' limits ask, but never so far as to delay a later step or the
// end of a job, or to miss a limit that runs from a release.
Timing HoldWithinSlack(const Instance& instance, const Plan& plan, Timing timing);

}  // namespace fabsched
