#include <algorithm>
#include <utility>

#include "core/search/moves/move.h"

namespace fabsched {

bool ReinsertRoutes(Proposal& proposal) {
  Solution& solution = proposal.solution;
  const Instance& instance = proposal.instance();
  StepList seeds = {proposal.step};
  const auto add = [&](int step) {
    const auto job_of = [&](int seed) { return instance.steps[seed].job; };
    if (std::ranges::count(seeds, job_of(step), job_of) == 0) seeds.push_back(step);
  };
  const int kind = proposal.dice().Below(4);
  const size_t most = 6;
  if (kind == 1) {
    for (const int mate : solution.steps(proposal.batch()))
      if (seeds.size() < most) add(mate);
  } else if (kind == 2) {
    add(proposal.dice().Flip() ? NearStep(proposal) : TimelyStep(proposal));
  } else if (kind == 3) {
    const BatchId rival = DrawPlace(proposal, DrawMachine(proposal, proposal.step),
                                    solution.times(proposal.batch()).start);
    for (const int step : solution.steps(rival))
      if (seeds.size() < most) add(step);
  }
  for (const int seed : seeds) RemoveRoute(solution, instance.steps[seed].job);
  if (!solution.Settle()) return false;

  const bool longest_first = proposal.random.Chance(0.7);
  for (int done = 0; done < std::ssize(seeds); ++done) {
    std::swap(seeds[done],
              seeds[done + proposal.random.Below(static_cast<int>(seeds.size()) - done)]);
    const int job = instance.steps[seeds[done]].job;
    int lead = instance.routes[job].first_step;
    for (int step = lead; longest_first && step <= instance.routes[job].last_step; ++step) {
      if (instance.steps[step].least_duration > 2 * instance.steps[lead].least_duration)
        lead = step;
    }
    if (!solution.IsPlaced(lead) &&
        !proposal.inserter.Insert(solution.BatchOf(lead), proposal.patience, proposal.reach))
      return false;
    if (!proposal.inserter.InsertRoutes({&job, 1}, proposal.patience, proposal.reach)) return false;
  }
  return true;
}

}  // namespace fabsched
