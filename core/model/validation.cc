#include "core/model/validation.h"

#include "core/model/fault_list.h"
#include "core/model/option_faults.h"
#include "core/model/problem_faults.h"

namespace fabsched {

absl::Status Validate(const Problem& problem) { return Validate(problem, SolveOptions()); }

absl::Status Validate(const Problem& problem, const SolveOptions& options) {
  FaultList faults;
  // The options have few faults at most, which the jobs' many must not crowd out.
  FindOptionFaults(problem, options, faults);
  FindProblemFaults(problem, faults);
  return faults.ToStatus();
}

}  // namespace fabsched
