#include "tests/core/bound/optima.h"

#include "absl/strings/str_cat.h"
#include "core/bound/exact/branch_and_bound.h"
#include "core/model/random.h"
#include "tests/support/floor_brute_force.h"
#include "tests/support/problems.h"
#include "tests/support/schedules.h"

namespace fabsched {

Problem TinyProblem(uint64_t seed) {
  if (seed % 3 != 0) return RandomRouteProblem(seed, 2 + seed % 4);
  return RandomFloorProblem(seed, seed % 64 == 0 ? 4 : seed % 4 == 1 ? 2 : 3);
}

Problem CrowdedProblem(uint64_t seed) {
  Problem problem = WithoutTimeLimits(RandomFloorProblem(seed, 6));
  problem.started_batches.clear();
  problem.previous_schedule.reset();
  const int stage_count = seed % 4 == 0 && problem.stages.size() > 1 ? 2 : 1;
  problem.stages.resize(stage_count);
  for (Job& job : problem.jobs) {
    if (!job.stage_times.empty()) job.stage_times.resize(stage_count);
    std::erase_if(job.steps, [&](const Step& step) { return step.stage > stage_count; });
  }
  std::erase_if(problem.jobs,
                [](const Job& job) { return job.steps.empty() && job.stage_times.empty(); });
  const size_t job_count = stage_count == 1 ? 7 + seed % 3 : 6;
  for (size_t copied = 0; !problem.jobs.empty() && problem.jobs.size() < job_count; ++copied) {
    Job job = problem.jobs[copied];
    job.id = absl::StrCat("Copy", copied);
    job.release_time += static_cast<double>(copied);
    problem.jobs.push_back(job);
  }
  return problem;
}

Problem WithoutTimeLimits(Problem problem) {
  for (Job& job : problem.jobs) {
    job.deadline.reset();
    job.queue_limits.clear();
    for (Step& step : job.steps) step.max_wait = step.latest_start = std::nullopt;
  }
  return problem;
}

double LeastCost(const Problem& problem) {
  const bool is_priced = Instance::From(problem).PricesLimits();
  return BestSchedule(is_priced ? problem : WithoutTimeLimits(problem)).measures.cost;
}

Score ProvedOptimum(const Instance& instance) {
  const JobsAlone alone(instance);
  BranchAndBound search(alone);
  search.Step(20'000'000);
  const std::optional<Plan> plan = search.TakePlan();
  return search.has_ended() && plan ? ScoreOf(instance, *plan) : Score::Worst();
}

Plan AnyPlan(const Instance& instance, uint64_t seed) {
  Random random(seed);
  return RandomPlan(instance, random);
}

double NoiseIn(const Instance& instance, double measure) {
  return 1e-10 * measure + 100 * instance.clock_noise;
}

}  // namespace fabsched
