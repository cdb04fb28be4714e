#include "core/bound/exact/completion_bound.h"

#include <algorithm>
#include <bit>

namespace fabsched {
namespace {

constexpr int kWorkPerMachine = 30;

Earliest EarlierOf(const Earliest& one, const Earliest& other) {
  return {std::min(one.start, other.start), std::min(one.end, other.end)};
}

bool Holds(JobSet jobs, int job) { return (jobs >> job & 1) != 0; }

}  // namespace

CompletionBound::CompletionBound(const JobsAlone& alone, const std::vector<StageChoices>& levels)
    : alone_(alone), instance_(alone.instance()), levels_(levels) {
  for (const StageChoices& level : levels) after_machine_.emplace_back(level.machines.size());
}

Score CompletionBound::Of(const PartialPlan& plan, int64_t& work) {
  if (plan.level < std::ssize(levels_) && plan.machine == 0 && plan.batch == 0) {
    EnterStage(plan, work);
  }
  Score score = plan.score;
  double makespan = plan.makespan;
  JobSet followed = 0;
  for (int level = plan.level; level < std::ssize(levels_); ++level) {
    const JobSet jobs = level == plan.level ? plan.waiting : levels_[level].visitors & ~followed;
    ForEachJob(jobs, [&](int job) {
      makespan = std::max(makespan, Follow(plan, levels_[level].step_of[job], score, work));
    });
    if (makespan == kNever) return Score::Worst();
    followed |= jobs;
  }
  const Objective& weights = instance_.objective;
  score.cost += weights.makespan * makespan + weights.moved_jobs * std::popcount(plan.moved);
  return score;
}

void CompletionBound::EnterStage(const PartialPlan& plan, int64_t& work) {
  const StageChoices& level = levels_[plan.level];
  std::vector<ByJob>& after = after_machine_[plan.level];
  ForEachJob(plan.waiting, [&](int job) {
    const LeastStep& step = alone_.steps()[level.step_of[job]];
    const double ready = plan.left[job] + instance_.steps[step.index].delay;
    for (int machine = static_cast<int>(after.size()) - 1; machine > 0; --machine) {
      Earliest best = after[machine][job];
      if (Holds(level.machines[machine].allowed, job)) {
        best = EarlierOf(best, alone_.stage(level.stage).EarliestOn(machine, step, ready));
      }
      after[machine - 1][job] = best;
      work += kWorkPerMachine;
    }
  });
}

Earliest CompletionBound::AtOwnStage(const PartialPlan& plan, const LeastStep& step,
                                     double ready) const {
  const StageChoices& level = levels_[plan.level];
  const Earliest later = after_machine_[plan.level][plan.machine][step.job];
  if (!Holds(level.machines[plan.machine].allowed, step.job)) return later;
  const double free = std::max(ready, plan.state.free);
  return EarlierOf(later, alone_.stage(level.stage).EarliestOn(plan.machine, step, free));
}

// Adds a job's steps from this one on to the score. Returns its end: never, if no machine is left.
double CompletionBound::Follow(const PartialPlan& plan, int first_step, Score& score,
                               int64_t& work) const {
  const int job = instance_.steps[first_step].job;
  double left = plan.left[job];
  for (int index = first_step; index <= instance_.routes[job].last_step; ++index) {
    const LeastStep& step = alone_.steps()[index];
    const int stage = instance_.steps[index].stage;
    const bool is_here = stage == levels_[plan.level].stage;
    const double ready = left + instance_.steps[index].delay;
    const Earliest earliest =
        is_here ? AtOwnStage(plan, step, ready) : alone_.stage(stage).EarliestAfter(step, ready);
    if (earliest.end == kNever) return kNever;
    work += is_here ? kWorkPerMachine : 2 * kWorkPerMachine;
    AddSureMisses(instance_, index, earliest.start, score);
    score.cost += instance_.objective.machine_time * step.share * step.duration;
    left = earliest.end;
  }
  AddEndOfJob(instance_, job, left, score);
  return left;
}

}  // namespace fabsched
