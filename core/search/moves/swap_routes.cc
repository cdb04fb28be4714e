#include "core/search/moves/move.h"

namespace fabsched {

bool SwapRoutes(Proposal& proposal, int other) {
  const std::vector<StepData>& steps = proposal.instance().steps;
  Solution& solution = proposal.solution;
  int one = proposal.step;
  if (steps[one].job == steps[other].job) return false;
  while (!steps[one].is_first && !steps[other].is_first &&
         steps[one - 1].stage == steps[other - 1].stage) {
    --one;
    --other;
  }
  bool swapped = false;
  for (; steps[one].stage == steps[other].stage; ++one, ++other) {
    if (solution.BatchOf(one) != solution.BatchOf(other)) {
      if (steps[one].family == steps[other].family) {
        solution.SwapSteps(one, other);
      } else {
        solution.SwapPlaces(solution.BatchOf(one), solution.BatchOf(other));
      }
      swapped = true;
    }
    if (steps[one].is_last || steps[other].is_last) break;
  }
  return swapped;
}

}  // namespace fabsched
