#include "core/search/moves/move.h"

namespace fabsched {

bool SwapBatches(Proposal& proposal) {
  Solution& solution = proposal.solution;
  const BatchId id = proposal.batch();
  const double middle = solution.times(id).start + solution.run(id).duration / 2;
  const BatchId other = DrawPlace(proposal, DrawMachine(proposal, proposal.step), middle);
  if (other == id || solution.IsHead(other) ||
      !proposal.instance().steps[solution.links(other).first_step].machines.Has(
          solution.links(id).machine)) {
    return false;
  }
  solution.SwapPlaces(id, other);
  proposal.CarryBatch(id);
  proposal.CarryBatch(other);
  const BatchId twin = solution.links(id).twin;
  const BatchId other_twin = solution.links(other).twin;
  if (twin != kNoBatch && other_twin != kNoBatch && proposal.dice().Flip())
    solution.SwapPlaces(twin, other_twin);
  return true;
}

}  // namespace fabsched
