#include "core/search/moves/move.h"

namespace fabsched::general {

bool MoveBatch(Proposal& proposal) {
  Arrangement& plan = proposal.plan;
  const OpId op = proposal.op();
  const Op& data = plan[op];
  const int machine = DrawMachine(proposal, proposal.step);
  double start = data.times.start;
  const int when = proposal.dice().Below(8);
  if (when == 0) start = data.times.ready;
  if (when == 1) start = plan[plan.OpOf(data.stage, NearJob(proposal))].times.start;
  if (when == 2) start = plan[plan.OpOf(data.stage, AnyJob(proposal))].times.start;
  if (when == 3 && proposal.dice().Flip()) start = kNever;
  const OpId place = DrawPlace(proposal, data.stage, machine, start);
  if (place == op || place == data.place.previous) return false;

  const bool is_later = machine == data.place.machine && plan[place].times.start > data.times.start;
  start = plan[place].times.end + data.times.preparation - (is_later ? data.times.duration : 0);
  plan.PlaceAfter(op, place);
  if (proposal.instance().stage_count > 1 && proposal.dice().Flip()) {
    for (const int job : data.jobs) {
      BringOtherSteps(proposal, {data.stage, job}, start);
      if (!proposal.instance().rebatching) break;
    }
  }
  return true;
}

}  // namespace fabsched::general
