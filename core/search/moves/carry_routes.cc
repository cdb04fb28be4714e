#include <algorithm>

#include "core/search/moves/move.h"

namespace fabsched {
namespace {

using Steps = absl::InlinedVector<int, 32>;

// About when a batch will start, now that it has been edited.
double GuessStart(const Solution& solution, BatchId id) {
  const BatchLinks& links = solution.links(id);
  const double free = solution.times(links.previous).end;
  const double start = solution.times(id).start;
  const bool is_in_order = solution.IsHead(links.next) || start <= solution.times(links.next).start;
  return is_in_order ? std::max(free, start) : free;
}

// The job's other steps that would be in the way of this one.
void AddClashingSteps(const Solution& solution, int step, Steps& others) {
  const Instance& instance = solution.instance();
  const double start = GuessStart(solution, solution.BatchOf(step));
  double time = start;
  for (int later = step; !instance.steps[later].is_first; --later) {
    const double wait = time - solution.times(solution.BatchOf(later - 1)).end;
    const auto is_missed = [&](const Limit& limit) {
      return limit.from == later - 1 && wait > limit.wait;
    };
    if (wait >= instance.steps[later].delay &&
        std::ranges::none_of(instance.limits.To(later), is_missed))
      break;
    others.push_back(later - 1);
    time -= instance.steps[later].delay + instance.steps[later - 1].least_duration;
  }
  time = start;
  for (int earlier = step; !instance.steps[earlier].is_last; ++earlier) {
    time += instance.steps[earlier].least_duration + instance.steps[earlier + 1].delay;
    if (time <= solution.times(solution.BatchOf(earlier + 1)).start) break;
    others.push_back(earlier + 1);
  }
}

void AddNearSteps(const Instance& instance, int step, bool adds_later, Steps& others) {
  constexpr int kReach = 2;
  const Route& route = instance.routes[instance.steps[step].job];
  const int last = adds_later ? std::min(route.last_step, step + kReach) : step;
  for (int other = std::max(route.first_step, step - kReach); other <= last; ++other)
    others.push_back(other);
}

}  // namespace

bool KeepBatch(Proposal& proposal) {
  proposal.CarryBatch(proposal.batch());
  return true;
}

bool CarryRoutes(Proposal& proposal) {
  constexpr int kEffortPerStep = 20;
  constexpr size_t kMostCarried = 64;
  if (proposal.carried.size() > kMostCarried) return true;
  Solution& solution = proposal.solution;
  const bool only_clashes = proposal.random.Chance(0.45);
  const bool carries_later = proposal.random.Chance(0.65);
  StepList jobs;
  Steps others;
  for (const int step : proposal.carried) {
    jobs.push_back(proposal.instance().steps[step].job);
    if (only_clashes) {
      AddClashingSteps(solution, step, others);
    } else {
      AddNearSteps(proposal.instance(), step, carries_later, others);
    }
  }
  solution.AddEffort(kEffortPerStep * std::ssize(others));
  const auto kept = std::ranges::remove_if(
      others, [&](int step) { return std::ranges::count(proposal.carried, step) > 0; });
  others.erase(kept.begin(), kept.end());
  if (others.empty()) return true;

  const auto is_carried = [&](int step) { return std::ranges::count(others, step) > 0; };
  for (const int step : others) {
    const BatchId id = solution.BatchOf(step);
    if (solution.links(id).is_pinned) continue;
    // A batch that is carried whole stays together.
    if (solution.links(id).twin != kNoBatch ||
        std::ranges::all_of(solution.steps(id), is_carried)) {
      solution.Lift(id);
    } else {
      solution.Float(step);
    }
  }
  return proposal.preview.Settle(solution, proposal.patience) &&
         proposal.inserter.InsertRoutes(jobs, proposal.patience, proposal.reach);
}

}  // namespace fabsched
