// The entry point of the fabsched library.
#pragma once

#include <memory>

#include "absl/status/statusor.h"
#include "core/clock.h"
#include "core/model/problem.h"
#include "core/model/schedule.h"
#include "core/options.h"
#include "core/result.h"

namespace fabsched {

// A search that its owner drives in slices of about a millisecond. It starts no threads.
//
// Every method is thread-safe. The solver must outlive the calls of RunSlice, and the clock must
// outlive the solver.
class Solver {
 public:
  // Validates the input, and builds the first schedule and bound. Bad input gets InvalidArgument.
  // `initial_schedule` may be null; what no longer fits of it is repaired.
  static absl::StatusOr<std::unique_ptr<Solver>> Create(const Problem& problem,
                                                        const SolveOptions& options,
                                                        const Schedule* initial_schedule = nullptr,
                                                        const Clock& clock = SteadyClock());

  virtual ~Solver() = default;

  // How many calls of RunSlice are of use at once. Fewer only take longer: under a work limit the
  // result does not depend on who runs the slices, or when.
  virtual int threads() const = 0;

  virtual SliceResult RunSlice() = 0;

  // Ends the search at once, unless it has ended. Slices still running change nothing.
  virtual void Stop(StopReason reason) = 0;

  // Takes constant time, so it may be polled after every slice.
  virtual Progress progress() const = 0;

  // The best schedule so far, with the progress that belongs to it.
  virtual SolveResult result() const = 0;
};

// Runs a solver to its end, on `options.threads` threads.
absl::StatusOr<SolveResult> Solve(const Problem& problem, const SolveOptions& options,
                                  const Schedule* initial_schedule = nullptr);

// Times the batches, machines and positions of `schedule`, or lists the rules that it breaks.
absl::StatusOr<Evaluation> Evaluate(const Problem& problem, const Schedule& schedule);

}  // namespace fabsched
