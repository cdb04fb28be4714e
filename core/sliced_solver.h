// What stands behind core/solver.h. The server enters here to build a solver in slices, and the
// benchmarks to leave parts of the search out.
#pragma once

#include <memory>
#include <optional>

#include "core/check/skipped_jobs.h"
#include "core/evolve/eda_de.h"
#include "core/solver.h"

namespace fabsched {

class SlicedSolver;

// Does what Solver::Create does, a part at a time. It may be dropped between any two.
class SolverBuilder {
 public:
  // The problem and the schedule must outlive it.
  SolverBuilder(const Problem& problem, const SolveOptions& options,
                const Schedule* initial_schedule, const Clock& clock, Ablation ablation = {});
  ~SolverBuilder();

  // Nothing until the solver has a result, or the input is refused. That is the last call.
  std::optional<absl::StatusOr<std::unique_ptr<Solver>>> Continue();

 private:
  const Problem& problem_;
  const SolveOptions options_;
  const Schedule* initial_schedule_;
  const Clock& clock_;
  const absl::Duration start_;
  const Ablation ablation_;
  std::optional<SkippedJobs> skipped_;
  std::unique_ptr<SlicedSolver> solver_;
};

absl::StatusOr<std::unique_ptr<Solver>> CreateSolver(const Problem& problem,
                                                     const SolveOptions& options,
                                                     const Schedule* initial_schedule,
                                                     const Clock& clock, Ablation ablation);

// Runs slices on solver.threads() threads, this one among them, until the search ends.
void RunToEnd(Solver& solver);

}  // namespace fabsched
