#include "core/search/moves/move.h"

#include <array>

namespace fabsched {

int NearStep(Proposal& proposal) {
  static constexpr std::array<int, 8> kBatchesAway = {1, 1, 1, 2, 2, 2, 4, 12};
  const int size = proposal.solution.links(proposal.batch()).step_count;
  const int reach = (size + 2) * kBatchesAway[proposal.dice().Below(kBatchesAway.size())];
  return proposal.neighbours.Near(proposal.step, reach, proposal.dice());
}

int TimelyStep(Proposal& proposal) {
  const int size = proposal.solution.links(proposal.batch()).step_count;
  return proposal.neighbours.At(proposal.step, proposal.Arrival(proposal.step), size + 3,
                                proposal.dice());
}

int LikeStep(Proposal& proposal) {
  constexpr int kReach = 10;
  return proposal.terrain.alike.Near(proposal.step, kReach, proposal.dice());
}

int AnyStep(Proposal& proposal) {
  return proposal.neighbours.Near(proposal.step, kMaxSteps, proposal.dice());
}

BatchId DrawMachine(Proposal& proposal, int step) {
  const StepData& data = proposal.instance().steps[step];
  int drawn = proposal.dice().Below(proposal.instance().machine_count(data.stage));
  if (!data.machines.Has(drawn)) {
    int left = proposal.dice().Below(data.machines.size());
    drawn = *data.machines.Find([&](int /*machine*/) { return left-- == 0; });
  }
  return proposal.solution.Head(data.stage, drawn);
}

BatchId DrawPlace(Proposal& proposal, BatchId head, double time) {
  const Solution& solution = proposal.solution;
  BatchId place = solution.LastBefore(head, time);
  int steps = proposal.dice().Step();
  for (; steps < 0 && place != head; ++steps) place = solution.links(place).previous;
  for (; steps > 0 && solution.links(place).next != head; --steps)
    place = solution.links(place).next;
  return place;
}

}  // namespace fabsched
