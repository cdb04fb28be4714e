#include <algorithm>

#include "core/search/moves/move.h"

namespace fabsched {

bool ShiftRoute(Proposal& proposal) {
  constexpr int kReach = 6;  // In steps of the route.
  Solution& solution = proposal.solution;
  const Instance& instance = proposal.instance();
  const Route& route = instance.routes[instance.steps[proposal.step].job];
  const bool is_later = proposal.dice().Flip();
  const double size =
      4 * proposal.terrain.scales.time * proposal.random.Unit() * proposal.random.Unit();
  // The steps that it runs into must go too, and those that it leaves behind may.
  const bool is_whole = proposal.dice().Flip();
  const int first =
      is_whole || !is_later ? std::max(route.first_step, proposal.step - kReach) : proposal.step;
  const int last =
      is_whole || is_later ? std::min(route.last_step, proposal.step + kReach) : proposal.step;
  bool has_moved = false;
  for (int step = first; step <= last; ++step) {
    const BatchId id = solution.BatchOf(step);
    const double start = solution.times(id).start;
    const double time =
        std::max(start + (is_later ? size : -size), proposal.terrain.arrivals[step]);
    const BatchId host = solution.BatchOf(proposal.neighbours.At(step, time, 1, proposal.dice()));
    const bool is_alone = solution.links(id).step_count == 1;
    if (host != id && (solution.times(host).start > start) == is_later &&
        solution.Room(host) >= instance.steps[step].size) {
      solution.MoveStep(step, host);
      has_moved = true;
    } else if (is_alone) {
      const BatchId place = solution.LastBefore(solution.links(id).head, time);
      has_moved |= place != id && place != solution.links(id).previous;
      solution.PlaceAfter(id, place);
    } else if (host != id && (solution.times(host).start > start) == is_later) {
      solution.SwapSteps(step, solution.links(host).first_step);
      has_moved = true;
    }
  }
  return has_moved;
}

}  // namespace fabsched
