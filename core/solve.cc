// A solver run on threads of its own, for callers that have no pool.
#include <atomic>
#include <cstdint>
#include <thread>
#include <vector>

#include "core/sliced_solver.h"
#include "core/solver.h"

namespace fabsched {

void RunToEnd(Solver& solver) {
  std::atomic<uint32_t> slices_done = 0;
  const auto work = [&] {
    for (SliceResult result = SliceResult::kWorked; result != SliceResult::kFinished;) {
      const uint32_t seen = slices_done.load();
      result = solver.RunSlice();
      if (result == SliceResult::kBlocked) {
        slices_done.wait(seen);
      } else {
        ++slices_done;
        slices_done.notify_all();
      }
    }
  };
  std::vector<std::jthread> others;
  for (int thread = 1; thread < solver.threads(); ++thread) others.emplace_back(work);
  work();
}

absl::StatusOr<SolveResult> Solve(const Problem& problem, const SolveOptions& options,
                                  const Schedule* initial_schedule) {
  const absl::StatusOr<std::unique_ptr<Solver>> solver =
      Solver::Create(problem, options, initial_schedule);
  if (!solver.ok()) return solver.status();
  RunToEnd(**solver);
  return (*solver)->result();
}

}  // namespace fabsched
