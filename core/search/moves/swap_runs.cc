#include "core/search/moves/move.h"

namespace fabsched::general {

// The runs start at about the same time, and end at about the same time or with their machines.
bool SwapRuns(Proposal& proposal) {
  constexpr int kLongestRun = 40;
  Arrangement& plan = proposal.plan;
  const Op& first = plan[proposal.op()];
  const int machine = DrawMachine(proposal, proposal.step);
  if (machine == first.place.machine) return false;

  std::array<OpId, 2> before = {first.place.previous,
                                plan.LastBefore(first.stage, machine, first.times.start)};
  if (proposal.dice().Flip() && !plan.IsHead(before[1])) before[1] = plan[before[1]].place.previous;
  std::array<absl::InlinedVector<OpId, kLongestRun>, 2> runs;
  std::array<OpId, 2> last = before;
  const int length = proposal.dice().Below(3) == 0 ? kLongestRun : 2 + proposal.dice().Below(5);
  for (int count = 0; count < length; ++count) {
    // The run that is behind grows, if it can.
    int side = plan[last[0]].times.end <= plan[last[1]].times.end ? 0 : 1;
    if (plan.IsHead(plan[last[side]].place.next)) side = 1 - side;
    const OpId next = plan[last[side]].place.next;
    if (plan.IsHead(next)) break;
    const GridStep& step = proposal.instance().step(first.stage, plan[next].jobs[0]);
    if (!step.machines.Has(plan[before[1 - side]].place.machine)) break;
    runs[side].push_back(last[side] = next);
  }
  if (runs[0].size() + runs[1].size() < 2) return false;
  for (int side = 0; side < 2; ++side) {
    OpId place = before[1 - side];
    for (const OpId op : runs[side]) plan.PlaceAfter(op, std::exchange(place, op));
  }
  return true;
}

}  // namespace fabsched::general
