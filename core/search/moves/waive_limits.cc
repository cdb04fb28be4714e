#include "core/search/moves/move.h"

namespace fabsched {

bool WaiveLimits(Proposal& proposal) {
  const Instance& instance = proposal.instance();
  const Route& route = instance.routes[instance.steps[proposal.step].job];
  const bool waives = proposal.may_waive && proposal.dice().Flip();
  bool differs = false;
  for (int step = route.first_step; step <= route.last_step; ++step) {
    for (const Limit& limit : instance.limits.From(step)) {
      differs |= proposal.solution.IsWaived(limit) != waives;
      proposal.solution.Waive(limit, waives);
    }
  }
  return differs;
}

}  // namespace fabsched
