#include "core/search/moves/move.h"

namespace fabsched::general {

bool MoveCleaning(Proposal& proposal) {
  Arrangement& plan = proposal.plan;
  const OpId op = proposal.op();
  if (!proposal.instance().stages[proposal.step.stage].cleaning) return false;
  const Placement place = plan[op].place;
  plan.AskCleaning(op, !place.asks_cleaning);
  const OpId beside = proposal.dice().Flip() ? place.previous : place.next;
  if (plan[beside].place.asks_cleaning || (place.asks_cleaning && proposal.dice().Flip())) {
    plan.AskCleaning(beside, place.asks_cleaning);
  }
  return true;
}

}  // namespace fabsched::general
