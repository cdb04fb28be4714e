#include <algorithm>

#include "core/search/moves/move.h"

namespace fabsched {

bool KeepBatch(Proposal& proposal) {
  proposal.CarryBatch(proposal.batch());
  return true;
}

bool CarryRoutes(Proposal& proposal) {
  constexpr int kMostStepsAway = 3;
  Solution& solution = proposal.solution;
  const std::vector<StepData>& steps = proposal.instance().steps;
  const bool carries_later = proposal.random.Chance(0.5);
  StepList jobs;
  absl::InlinedVector<int, 32> others;
  const auto take = [&](int step) {
    if (std::ranges::count(proposal.carried, step) + std::ranges::count(others, step) == 0)
      others.push_back(step);
  };
  for (const int step : proposal.carried) {
    jobs.push_back(steps[step].job);
    for (int other = step; !steps[other].is_first && step - other < kMostStepsAway;) take(--other);
    for (int other = step; carries_later && !steps[other].is_last && other - step < kMostStepsAway;)
      take(++other);
  }
  if (others.empty()) return true;
  // A batch that is carried whole stays together.
  const auto is_carried = [&](int step) { return std::ranges::count(others, step) > 0; };
  for (const int step : others) {
    const BatchId id = solution.BatchOf(step);
    if (solution.links(id).is_pinned) continue;
    if (solution.links(id).twin != kNoBatch ||
        std::ranges::all_of(solution.steps(id), is_carried)) {
      solution.Lift(id);
    } else {
      solution.Float(step);
    }
  }
  solution.AddEffort(20 * std::ssize(others));
  return solution.Settle(proposal.patience) &&
         proposal.inserter.InsertRoutes(jobs, proposal.patience, proposal.reach);
}

}  // namespace fabsched
