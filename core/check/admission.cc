#include "core/check/admission.h"

#include <utility>

#include "core/check/fault_list.h"
#include "core/check/faults/option_faults.h"
#include "core/check/faults/paper_faults.h"
#include "core/check/faults/problem_faults.h"
#include "core/check/violations.h"

namespace fabsched {

absl::StatusOr<Admission> Admit(const Problem& problem, const SolveOptions& options) {
  absl::StatusOr<SkippedJobs> skipped = Screen(problem, options);
  if (!skipped.ok()) return skipped.status();
  return AdmitScreened(problem, *std::move(skipped));
}

absl::StatusOr<SkippedJobs> Screen(const Problem& problem, const SolveOptions& options) {
  FaultList faults;
  // These two find few faults at most, which the jobs' many must not crowd out.
  FindOptionFaults(problem, options, faults);
  if (options.algorithm != Algorithm::kEdaDe) FindPaperFaults(problem, faults);
  SkippedJobs skipped = FindProblemFaults(problem, faults);
  if (!faults.empty()) return faults.ToStatus();
  return skipped;
}

absl::StatusOr<Admission> AdmitScreened(const Problem& problem, SkippedJobs skipped) {
  FaultList faults;
  Instance instance =
      skipped.count() == 0 ? Instance::From(problem) : Instance::From(skipped.DropFrom(problem));
  // Pins are batches, so they are held to the rules of a schedule, which need the instance.
  for (const Violation& violation : CheckPins(instance, problem.pinned_batches, skipped)) {
    faults.Add([&] { return violation.description + "; correct the pin, or remove it"; });
  }
  if (!faults.empty()) return faults.ToStatus();
  return Admission{std::move(instance), std::move(skipped)};
}

}  // namespace fabsched
