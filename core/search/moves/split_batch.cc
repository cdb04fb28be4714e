#include "core/search/moves/move.h"

namespace fabsched {

bool SplitBatch(Proposal& proposal) {
  const std::vector<StepData>& steps = proposal.instance().steps;
  Solution& solution = proposal.solution;
  const int step = proposal.step;
  const BatchId from = proposal.batch();
  if (solution.links(from).step_count < 2 || solution.links(from).is_sealed) return false;
  const double arrival = proposal.Arrival(step);
  const int kind = proposal.dice().Below(4);
  const auto follows = [&](int mate) {
    switch (kind) {
      case 0:
        return proposal.Arrival(mate) >= arrival;
      case 1:
        return proposal.Arrival(mate) <= arrival;
      case 2:
        return steps[mate].time <= steps[step].time && proposal.dice().Flip();
      default:
        return false;
    }
  };
  const BatchId id = solution.Float(step);
  for (const int mate : solution.steps(from).ToList()) {
    if (solution.links(from).step_count > 1 && follows(mate)) solution.MoveStep(mate, id);
  }

  const BatchTimes& old = solution.times(from);
  double start = old.start;
  const int when = proposal.dice().Below(8);
  if (when < 3) start = arrival;
  if (when == 3) start = old.end + solution.run(from).duration;
  if (when == 4) start = kNever;
  const BatchId place = DrawPlace(proposal, DrawMachine(proposal, step), start);
  solution.PlaceAfter(id, place);
  proposal.CarryBatch(id);
  if (const BatchId twin = solution.links(id).twin; twin != kNoBatch) {
    const double lag = solution.times(solution.links(from).twin).start - old.start;
    const BatchId head = DrawMachine(proposal, solution.links(twin).first_step);
    solution.PlaceAfter(twin, solution.LastBefore(head, solution.times(place).end + lag));
  }
  return true;
}

}  // namespace fabsched
