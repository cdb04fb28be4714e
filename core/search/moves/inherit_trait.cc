#include "core/search/moves/move.h"

namespace fabsched {

bool InheritTrait(Proposal& proposal) {
  if (proposal.model == nullptr) return false;
  Solution& solution = proposal.solution;
  const Trait& trait = proposal.model->Draw(proposal.step, proposal.random);
  const BatchId id = proposal.batch();
  if (const BatchId theirs = solution.BatchOf(trait.mate); theirs != id) {
    // If there is no room beside the mate, some other step of that batch makes way.
    int other = solution.links(theirs).first_step;
    for (const int step : solution.steps(theirs)) {
      if (step != trait.mate && (other == trait.mate || proposal.dice().Flip())) other = step;
    }
    return ExchangeSteps(proposal, other);
  }
  const BatchId head = solution.Head(solution.links(id).stage, trait.machine);
  BatchId place = trait.before == kNoStep ? head : solution.BatchOf(trait.before);
  if (place == id || place == solution.links(id).previous) return false;
  if (!proposal.instance().steps[proposal.step].machines.Has(solution.links(place).machine)) {
    place = solution.LastBefore(head, trait.start);
  }
  solution.PlaceAfter(id, place);
  proposal.CarryBatch(id);
  return true;
}

}  // namespace fabsched
