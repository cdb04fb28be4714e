#include "core/check/validation.h"

#include "core/check/fault_list.h"
#include "core/check/faults/option_faults.h"
#include "core/check/faults/paper_faults.h"
#include "core/check/faults/problem_faults.h"

namespace fabsched {

absl::Status Validate(const Problem& problem) { return Validate(problem, SolveOptions()); }

absl::Status Validate(const Problem& problem, const SolveOptions& options) {
  FaultList faults;
  // These two find few faults at most, which the jobs' many must not crowd out.
  FindOptionFaults(problem, options, faults);
  if (options.algorithm != Algorithm::kEdaDe) FindPaperFaults(problem, faults);
  FindProblemFaults(problem, faults);
  return faults.ToStatus();
}

}  // namespace fabsched
