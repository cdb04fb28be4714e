#pragma once

#include <optional>
#include <span>

#include "core/check/faults/job_faults.h"
#include "core/check/faults/stage_fit.h"

namespace fabsched {

// Checks the started batches, and that some machine may run each step that is still to be done.
// `stages` has no fit for a stage whose own faults leave nothing to measure against.
void FindFitFaults(const Problem& problem, std::span<const std::optional<StageFit>> stages,
                   CheckedJobs& jobs, FaultList& faults);

}  // namespace fabsched
