#include "core/model/validation.h"

#include "core/model/fault_list.h"
#include "core/model/faults/option_faults.h"
#include "core/model/faults/paper_faults.h"
#include "core/model/faults/problem_faults.h"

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
