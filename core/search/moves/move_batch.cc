#include <algorithm>

#include "core/search/moves/move.h"

namespace fabsched {

bool MoveBatch(Proposal& proposal) {
  Solution& solution = proposal.solution;
  const BatchId id = proposal.batch();
  double start = solution.times(id).start;
  const int when = proposal.dice().Below(8);
  if (when == 0) {
    start = 0;
    for (const int step : solution.steps(id)) start = std::max(start, proposal.Arrival(step));
  }
  if (when == 1) start = solution.times(solution.BatchOf(NearStep(proposal))).start;
  if (when == 2) start = solution.times(solution.BatchOf(AnyStep(proposal))).start;
  if (when == 3 && proposal.dice().Flip()) start = kNever;
  const BatchId place = DrawPlace(proposal, DrawMachine(proposal, proposal.step), start);
  if (place == id || place == solution.links(id).previous) return false;
  solution.PlaceAfter(id, place);
  proposal.CarryBatch(id);
  return true;
}

}  // namespace fabsched
