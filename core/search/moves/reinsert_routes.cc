#include <algorithm>
#include <utility>

#include "core/search/moves/move.h"

namespace fabsched {
namespace {

// The proposal's job, alone or with its mates, with a job that could be one, or with those of a
// batch that rivals its own.
StepList DrawRelatedJobs(Proposal& proposal) {
  constexpr int kMostJobs = 6;
  const Solution& solution = proposal.solution;
  StepList jobs;
  const auto add = [&](int step) {
    const int job = proposal.instance().steps[step].job;
    if (std::ssize(jobs) < kMostJobs && std::ranges::count(jobs, job) == 0) jobs.push_back(job);
  };
  add(proposal.step);
  const int kind = proposal.dice().Below(4);
  if (kind == 1) add(proposal.dice().Flip() ? NearStep(proposal) : TimelyStep(proposal));
  if (kind < 2) return jobs;
  const BatchId id = kind == 2 ? proposal.batch()
                               : DrawPlace(proposal, DrawMachine(proposal, proposal.step),
                                           solution.times(proposal.batch()).start);
  for (const int step : solution.steps(id)) add(step);
  return jobs;
}

// The first step that is much longer than those before it: a furnace's, rather than its clean.
int LeadStep(const Instance& instance, const Route& route) {
  int lead = route.first_step;
  for (int step = lead; step <= route.last_step; ++step) {
    if (instance.steps[step].least_duration > 2 * instance.steps[lead].least_duration) lead = step;
  }
  return lead;
}

}  // namespace

bool ReinsertRoutes(Proposal& proposal) {
  Solution& solution = proposal.solution;
  const Instance& instance = proposal.instance();
  const bool leads = proposal.random.Chance(0.7);
  // In a long queue, the best place may be far behind the first.
  const bool waits = proposal.random.Chance(0.7);
  absl::InlinedVector<std::pair<int, double>, 6>
      firsts;  // The steps to insert first, and from when.
  for (const int job : DrawRelatedJobs(proposal)) {
    const int step =
        leads ? LeadStep(instance, instance.routes[job]) : instance.routes[job].first_step;
    const double shift = 2 * proposal.terrain.scales.time * (2 * proposal.random.Unit() - 1);
    firsts.emplace_back(step, waits ? solution.times(solution.BatchOf(step)).start + shift : 0);
    std::swap(firsts.back(), firsts[proposal.random.Below(static_cast<int>(firsts.size()))]);
    RemoveRoute(solution, job);
  }
  if (!solution.Settle({.effort = proposal.patience.effort})) return false;
  return std::ranges::all_of(firsts, [&](const auto& first) {
    const int job = instance.steps[first.first].job;
    Inserter::Reach reach = proposal.reach;
    reach.not_before = first.second;
    return (solution.IsPlaced(first.first) ||
            proposal.inserter.Insert(solution.BatchOf(first.first), proposal.patience, reach)) &&
           proposal.inserter.InsertRoutes({&job, 1}, proposal.patience, proposal.reach);
  });
}

}  // namespace fabsched
