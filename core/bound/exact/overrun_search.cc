#include "core/bound/exact/overrun_search.h"

#include <algorithm>
#include <ranges>

namespace fabsched {
namespace {

constexpr size_t kMostUrgentJobs = 10;
constexpr int kMostStepsOfContest = 100;

// How long the step can wait beyond its head; never, unless it is a first step with a limit.
double SlackOf(const Instance& instance, int stage, const LeastStep& step) {
  const Route& route = instance.routes[step.job];
  if (route.first_stage != stage) return kNever;
  return std::min(route.release + instance.step(stage, step.job).max_wait,
                  route.deadline - step.tail - step.duration) -
         step.head;
}

// A job that is left out could shorten a set-up, or do a preparation before a downtime. So each
// set-up becomes its least, and each downtime ends early by the longest preparation.
void AllowForOtherJobs(const StageAlone& stage, const std::vector<LeastStep>& steps,
                       Instance& part) {
  StageData& rules = part.stages[0];
  SetupTable::Rules setups;
  double longest = 0;
  for (const LeastStep& step : steps) {
    const LeastSetup& least = stage.setup(step.family);
    setups[{kNoFamily, step.family}] = least.change;
    setups[{step.family, step.family}] = least.any;
    longest = std::max(longest, least.change.time);
  }
  rules.setups = SetupTable(std::move(setups), static_cast<int>(rules.family_capacity.size()));
  if (rules.cleaning) longest += rules.cleaning->time;
  for (Machine& machine : part.machines[0]) {
    for (Downtime& downtime : machine.downtimes) downtime.end_time -= longest;
    std::erase_if(machine.downtimes,
                  [](const Downtime& downtime) { return downtime.end_time < downtime.start_time; });
  }
}

// One stage with only these steps, and no cost.
Instance PartWith(const JobsAlone& alone, const Pool& pool, const std::vector<LeastStep>& steps) {
  const Instance& whole = alone.instance();
  const StageData& rules = whole.stages[pool.stage];
  Instance part = {.stage_count = 1, .clock_noise = whole.clock_noise};
  part.stages.resize(1);
  part.machines.resize(2);
  part.stage_capacity.resize(1);
  part.stages[0] = {.transfer_time = rules.transfer_time,
                    .cleaning = rules.cleaning,
                    .family_capacity = rules.family_capacity,
                    .family_min_size = rules.family_min_size};
  for (const int machine : pool.machines) {
    part.machines[0].push_back(whole.machines[pool.stage][machine]);
    part.stages[0].last_family.push_back(rules.last_family[machine]);
  }
  for (const LeastStep& step : steps) {
    const GridStep& data = whole.step(pool.stage, step.job);
    MachineSet machines(part.machine_count(0));
    for (int index = 0; index < part.machine_count(0); ++index) {
      if (data.machines.Has(pool.machines[index])) machines.Add(index);
    }
    part.grid.push_back(data);
    part.grid.back().next_stage = kNoStage;
    part.grid.back().machines = machines;
    part.free_jobs.push_back(part.job_count());
    part.jobs.push_back(whole.jobs[step.job]);
    const Route& route = whole.routes[step.job];
    part.routes.push_back({.release = route.release, .deadline = route.deadline - step.tail});
  }
  AllowForOtherJobs(alone.stage(pool.stage), steps, part);
  std::vector<Limit> limits;
  for (int job = 0; const GridStep& step : part.grid) {
    part.steps.push_back({.job = job,
                          .family = step.family,
                          .size = part.jobs[job].size,
                          .is_first = true,
                          .is_last = true,
                          .delay = rules.transfer_time,
                          .time = step.time,
                          .max_time = step.max_time,
                          .rate = part.jobs[job].rate,
                          .machines = step.machines});
    part.routes[job].first_step = part.routes[job].last_step = job;
    limits.push_back({kNoStep, job, part.routes[job].release + step.max_wait});
    ++job;
  }
  part.limits = LimitTable(std::move(limits), part.step_count());
  return part;
}

}  // namespace

bool OverrunSearch::Applies(const Instance& instance) {
  return std::ranges::any_of(std::views::iota(0, instance.job_count()), [&](int job) {
    const Route& route = instance.routes[job];
    return std::min(route.deadline, instance.step(route.first_stage, job).max_wait) < kNever;
  });
}

OverrunSearch::OverrunSearch(const JobsAlone& alone, const std::vector<Pool>& pools)
    : alone_(alone), pools_(pools), bound_(alone.totals().overrun) {}

void OverrunSearch::Step(int64_t limit) {
  while (!contest_ && !done()) Begin(pools_[next_pool_++]);
  if (!contest_) return;
  contest_->search.Step(limit);
  if (contest_->search.has_ended()) {
    bound_ += std::max(0.0, contest_->search.bounds().overrun - contest_->known_overrun);
    contest_.reset();
  } else if (++contest_->steps == kMostStepsOfContest) {
    contest_.reset();
  }
}

void OverrunSearch::Begin(const Pool& pool) {
  const auto slack = [&](const LeastStep& step) {
    return SlackOf(alone_.instance(), pool.stage, step);
  };
  std::vector<LeastStep> steps = pool.steps;
  std::erase_if(steps, [&](const LeastStep& step) { return slack(step) == kNever; });
  if (steps.size() < 2) return;
  std::ranges::stable_sort(steps, {}, slack);
  steps.resize(std::min(steps.size(), kMostUrgentJobs));
  Instance part = PartWith(alone_, pool, steps);
  if (!BranchAndBound::CanPay(part)) return;
  contest_ = std::make_unique<Contest>(std::move(part));
  for (const LeastStep& step : steps) contest_->known_overrun += alone_.overrun(step.job);
}

}  // namespace fabsched
