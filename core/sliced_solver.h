// What stands behind core/solver.h. The benchmarks enter here to leave parts of the search out.
#pragma once

#include <memory>

#include "core/evolve/eda_de.h"
#include "core/solver.h"

namespace fabsched {

absl::StatusOr<std::unique_ptr<Solver>> CreateSolver(const Problem& problem,
                                                     const SolveOptions& options,
                                                     const Schedule* initial_schedule,
                                                     const Clock& clock, Ablation ablation);

// Runs slices on solver.threads() threads, this one among them, until the search ends.
void RunToEnd(Solver& solver);

}  // namespace fabsched
