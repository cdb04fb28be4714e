// The checks that input must pass before any algorithm sees it.
#pragma once

#include "absl/status/status.h"
#include "core/model/problem.h"
#include "core/options.h"

namespace fabsched {

// OK, or InvalidArgument with a line for each fault that names the field, its value and the cure.
// The message stays under 4 KB, and ends by counting the faults that did not fit.
absl::Status Validate(const Problem& problem);
absl::Status Validate(const Problem& problem, const SolveOptions& options);

}  // namespace fabsched
