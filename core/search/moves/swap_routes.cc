#include "core/search/moves/move.h"

namespace fabsched::general {

bool SwapRoutes(Proposal& proposal, int other) {
  const Instance& instance = proposal.instance();
  Arrangement& plan = proposal.plan;
  const int job = proposal.step.job;
  bool swapped = false;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    const OpId one = plan.OpOf(stage, job);
    const OpId two = plan.OpOf(stage, other);
    if (one == kNoOp || two == kNoOp || one == two) continue;
    if (instance.step(stage, job).family == instance.step(stage, other).family) {
      plan.SwapJobs(stage, job, other);
    } else {
      plan.SwapPlaces(one, two);
    }
    swapped = true;
  }
  return swapped;
}

}  // namespace fabsched::general
