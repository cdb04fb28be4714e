#pragma once

#include "absl/status/status.h"
#include "core/check/admission.h"

namespace fabsched {

// For callers that only ask whether the input would be admitted.
inline absl::Status Validate(const Problem& problem, const SolveOptions& options = {}) {
  return Admit(problem, options).status();
}

}  // namespace fabsched
