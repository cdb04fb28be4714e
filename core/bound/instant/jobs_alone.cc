#include "core/bound/instant/jobs_alone.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace fabsched {

JobsAlone::JobsAlone(const Instance& instance) : instance_(instance), steps_(instance.stage_count) {
  stages_.reserve(instance.stage_count);
  for (int stage = 0; stage < instance.stage_count; ++stage) stages_.emplace_back(instance, stage);
  for (int job = 0; job < instance.job_count(); ++job) Follow(job);
  for (int stage = 0; stage < instance.stage_count; ++stage) SetShares(stage);
}

void JobsAlone::Follow(int job) {
  const Route& route = instance_.routes[job];
  double left = route.release;
  double overrun = 0;
  for (int stage = route.first_stage; stage != kNoStage;) {
    const GridStep& step = instance_.step(stage, job);
    const StageAlone& alone = stages_[stage];
    const double ready = left + instance_.stages[stage].transfer_time;
    const Earliest earliest = alone.EarliestAfter(job, ready);
    overrun += SureOverrun(instance_, stage, job, left, earliest.start);
    steps_[stage].push_back({.job = job,
                             .family = step.family,
                             .head = earliest.start,
                             .work = step.time * Wear(alone.least_wear(), instance_.jobs[job].rate),
                             .duration = alone.LeastDuration(job)});
    left = earliest.end;
    stage = step.next_stage;
  }

  double tail = 0;
  for (int stage = route.last_stage; stage != kNoStage;
       stage = instance_.step(stage, job).previous_stage) {
    LeastStep& step = steps_[stage].back();
    step.tail = tail;
    tail += instance_.stages[stage].transfer_time + step.duration;
  }

  const JobTerms terms = JobTerms::Of(instance_, route, left);
  ends_.push_back(left);
  overruns_.push_back(overrun + terms.overrun);
  costs_.push_back(terms.Cost(instance_.objective));
  totals_.overrun += overruns_.back();
  totals_.cost += costs_.back();
  totals_.makespan = std::max(totals_.makespan, left);
}

void JobsAlone::SetShares(int stage) {
  struct Sizes {
    int least = std::numeric_limits<int>::max();
    int divisor = 0;
  };
  const std::vector<int>& family_capacity = instance_.stages[stage].family_capacity;
  std::vector<Sizes> sizes_of(family_capacity.size());
  for (const LeastStep& step : steps_[stage]) {
    Sizes& sizes = sizes_of[step.family];
    const int size = instance_.jobs[step.job].size;
    sizes = {std::min(sizes.least, size), std::gcd(sizes.divisor, size)};
  }
  for (LeastStep& step : steps_[stage]) {
    const Sizes& sizes = sizes_of[step.family];
    const int size = instance_.jobs[step.job].size;
    const MachineGroup& group = stages_[stage].groups()[stages_[stage].group_of(step.job)];
    const int capacity = std::min(group.capacity, family_capacity[step.family]);
    const int usable = capacity - capacity % sizes.divisor;
    step.share = usable - size < sizes.least ? 1 : static_cast<double>(size) / usable;
  }
}

}  // namespace fabsched
