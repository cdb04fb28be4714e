// The way in to the algorithms: a problem is checked, rid of the jobs that it may skip, and
// indexed.
#pragma once

#include "absl/status/statusor.h"
#include "core/check/skipped_jobs.h"
#include "core/model/instance.h"
#include "core/model/problem.h"
#include "core/options.h"

namespace fabsched {

struct Admission {
  Instance instance;  // Without the skipped jobs.
  SkippedJobs skipped;
};

// Refuses with InvalidArgument and a line for each fault, which names the field, its value and the
// cure. The message stays under 4 KB, and ends by counting the faults that did not fit.
absl::StatusOr<Admission> Admit(const Problem& problem, const SolveOptions& options = {});

// The same in two halves, for a caller that may give up in between.
absl::StatusOr<SkippedJobs> Screen(const Problem& problem, const SolveOptions& options);
absl::StatusOr<Admission> AdmitScreened(const Problem& problem, SkippedJobs skipped);

}  // namespace fabsched
