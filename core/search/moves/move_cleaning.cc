#include "core/search/moves/move.h"

namespace fabsched {

bool MoveCleaning(Proposal& proposal) {
  Solution& solution = proposal.solution;
  const BatchId id = proposal.batch();
  const BatchLinks links = solution.links(id);
  if (!proposal.instance().stages[links.stage].cleaning) return false;
  solution.AskCleaning(id, !links.asks_cleaning);
  const BatchId beside = proposal.dice().Flip() ? links.previous : links.next;
  if (solution.links(beside).asks_cleaning || (links.asks_cleaning && proposal.dice().Flip())) {
    solution.AskCleaning(beside, links.asks_cleaning);
  }
  return true;
}

}  // namespace fabsched
