#include "core/bound/exact/outlook.h"

#include <algorithm>
#include <bit>

namespace fabsched {
namespace {

constexpr int kWorkPerMachine = 30;

Earliest EarlierOf(const Earliest& one, const Earliest& other) {
  return {std::min(one.start, other.start), std::min(one.end, other.end)};
}

}  // namespace

Outlook::Outlook(const JobsAlone& alone)
    : alone_(alone), instance_(alone.instance()), batching_costs_(instance_.grid.size()) {
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    after_machine_[stage].resize(instance_.machine_count(stage));
    for (const LeastStep& step : alone.steps(stage)) {
      batching_costs_[instance_.StepIndex(stage, step.job)] =
          instance_.objective.machine_time * step.share * step.duration;
    }
  }
}

Score Outlook::Of(const PartialPlan& plan, int64_t& work) {
  const bool is_whole = plan.stage == instance_.stage_count;
  if (!is_whole && plan.machine == 0 && plan.batch == 0) EnterStage(plan, work);
  Score score = {.overrun = plan.overrun, .cost = plan.cost};
  double makespan = plan.makespan;
  for (int job = 0; job < instance_.job_count(); ++job) {
    int stage = plan.stage + ((plan.waiting >> job & 1) != 0 ? 0 : 1);
    if (stage > instance_.routes[job].last_stage) continue;
    while (!instance_.step(stage, job).visited) ++stage;
    const double end = Follow(plan, job, stage, score, work);
    if (end == kNever) return Score::Worst();
    makespan = std::max(makespan, end);
  }
  const Objective& weights = instance_.objective;
  score.cost += weights.makespan * makespan + weights.moved_jobs * std::popcount(plan.moved);
  return score;
}

void Outlook::EnterStage(const PartialPlan& plan, int64_t& work) {
  std::vector<ByJob>& after = after_machine_[plan.stage];
  for (const int job : JobsIn(plan.waiting)) {
    const double ready = plan.left[job] + instance_.stages[plan.stage].transfer_time;
    for (int machine = static_cast<int>(after.size()) - 1; machine > 0; --machine) {
      Earliest best = after[machine][job];
      if (instance_.step(plan.stage, job).machines.Has(machine)) {
        best = EarlierOf(best, alone_.stage(plan.stage).EarliestOn(machine, job, ready));
      }
      after[machine - 1][job] = best;
      work += kWorkPerMachine;
    }
  }
}

Earliest Outlook::AtOwnStage(const PartialPlan& plan, int job, double ready) const {
  const Earliest later = after_machine_[plan.stage][plan.machine][job];
  if (!instance_.step(plan.stage, job).machines.Has(plan.machine)) return later;
  const double free = std::max(ready, plan.state.free);
  return EarlierOf(later, alone_.stage(plan.stage).EarliestOn(plan.machine, job, free));
}

// Adds the job's steps from `stage` on to the score. Returns its end: never, if no machine is left.
double Outlook::Follow(const PartialPlan& plan, int job, int stage, Score& score,
                       int64_t& work) const {
  double left = plan.left[job];
  for (; stage != kNoStage; stage = instance_.step(stage, job).next_stage) {
    const double ready = left + instance_.stages[stage].transfer_time;
    const Earliest earliest = stage == plan.stage ? AtOwnStage(plan, job, ready)
                                                  : alone_.stage(stage).EarliestAfter(job, ready);
    if (earliest.end == kNever) return kNever;
    work += stage == plan.stage ? kWorkPerMachine : 2 * kWorkPerMachine;
    score.overrun += SureOverrun(instance_, stage, job, left, earliest.start);
    score.cost += batching_costs_[instance_.StepIndex(stage, job)];
    left = earliest.end;
  }
  const JobTerms terms = JobTerms::Of(instance_, instance_.routes[job], left);
  score.overrun += terms.overrun;
  score.cost += terms.Cost(instance_.objective);
  return left;
}

}  // namespace fabsched
