#include <array>
#include <utility>

#include "core/search/moves/move.h"

namespace fabsched {

// The runs start at about the same time, and end at about the same time or with their machines.
bool SwapRuns(Proposal& proposal) {
  constexpr int kLongestRun = 40;
  Solution& solution = proposal.solution;
  const BatchId first = proposal.batch();
  const BatchId head = DrawMachine(proposal, proposal.step);
  if (head == solution.links(first).head) return false;
  std::array<BatchId, 2> before = {solution.links(first).previous,
                                   solution.LastBefore(head, solution.times(first).start)};
  if (proposal.dice().Flip() && before[1] != head) before[1] = solution.links(before[1]).previous;

  std::array<absl::InlinedVector<BatchId, kLongestRun>, 2> runs;
  std::array<BatchId, 2> last = before;
  const int length = proposal.dice().Below(3) == 0 ? kLongestRun : 2 + proposal.dice().Below(5);
  for (int count = 0; count < length; ++count) {
    // The run that is behind grows, if it can.
    int side = solution.times(last[0]).end <= solution.times(last[1]).end ? 0 : 1;
    if (solution.IsHead(solution.links(last[side]).next)) side = 1 - side;
    const BatchId next = solution.links(last[side]).next;
    if (solution.IsHead(next)) break;
    const StepData& step = proposal.instance().steps[solution.links(next).first_step];
    if (!step.machines.Has(solution.links(before[1 - side]).machine)) break;
    runs[side].push_back(last[side] = next);
  }
  if (runs[0].size() + runs[1].size() < 2) return false;
  for (int side = 0; side < 2; ++side) {
    BatchId place = before[1 - side];
    for (const BatchId id : runs[side]) solution.PlaceAfter(id, std::exchange(place, id));
  }
  return true;
}

}  // namespace fabsched
