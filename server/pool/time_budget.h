// When a search must end, and how often it may report. All times count from the call's arrival.
#pragma once

#include "absl/time/time.h"
#include "core/options.h"

namespace fabsched::server {

// How much earlier the caller's own deadline may be than the one that the server is told.
absl::Duration DeadlineError(absl::Duration deadline);

// What is left of a deadline after a wait, less the error that the time waited may hide.
absl::Duration DeadlineAfter(absl::Duration deadline, absl::Duration wait);

// How long a search may run, so that its last response arrives before the deadline. `deadline` and
// `maximum` are infinite where there is none. Here and below, `jobs` is the request's weight.
absl::Duration TimeBudget(const SolveOptions& options, int jobs, absl::Duration deadline,
                          absl::Duration maximum);

// The options for a solver that is created when `time_left` of the budget remains.
SolveOptions WithTimeLeft(SolveOptions options, absl::Duration time_left);

// The shortest time between two responses, the last one apart.
absl::Duration ResponseInterval(int jobs);

}  // namespace fabsched::server
