// Two ways to hold batches back, so that their jobs do not wait too long for later steps.
#pragma once

#include <optional>
#include <vector>

#include "core/model/timing.h"

namespace fabsched {

// The earliest timing that keeps every limit between two steps, whatever else that delays. Where
// limits contradict the sequences, it gives up one of each circle. Nothing if there are too many.
// `is_waived` marks, by limit, any that it is to give up from the start.
std::optional<Timing> HoldForEveryLimit(const Instance& instance, const Plan& plan,
                                        const Precedence& precedence, const Timing& earliest,
                                        std::vector<bool> is_waived = {});

// Holds each batch as far as its jobs' limits ask, but never so far as to delay a later step or the
// end of a job, or to miss a limit that runs against the clock.
Timing HoldWithinSlack(const Instance& instance, const Plan& plan, const Precedence& precedence,
                       Timing timing);

}  // namespace fabsched
