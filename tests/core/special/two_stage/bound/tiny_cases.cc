#include "tests/core/special/two_stage/bound/tiny_cases.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <iterator>

#include "absl/strings/str_cat.h"
#include "core/model/random.h"
#include "core/special/plain_timing.h"
#include "core/special/two_stage/bound/exact/exact_search.h"
#include "gtest/gtest.h"
#include "tests/core/special/plain_plans.h"
#include "tests/support/brute_force.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"
#include "tests/support/validate.h"

namespace fabsched::special::two_stage {
namespace {

void ChangeTimes(Problem& problem, const std::function<double(double)>& change) {
  for (Job& job : problem.jobs) {
    for (double& time : job.stage_times) time = change(time);
    job.release_time = change(job.release_time);
  }
  for (StartedBatch& batch : problem.started_batches) {
    batch.first_stage_end_time = change(batch.first_stage_end_time);
  }
  for (Stage& stage : problem.stages) {
    for (Machine& machine : stage.machines) machine.available_time = change(machine.available_time);
  }
}

void ScaleTimes(Problem& problem, Random& random) {
  const double factor = std::array{1e-9, 1e-200, 1e9, 1e250}[random.Below(4)];
  ChangeTimes(problem, [&](double time) { return time * factor; });
}

void ScatterTimes(Problem& problem, Random& random) {
  ChangeTimes(problem, [&](double time) { return time * std::pow(10, random.Below(13) - 6); });
}

void UseDecimalsWithoutWear(Problem& problem, Random& random) {
  const double ticks = std::array{0.5, 10.0, 100.0, 1000.0}[random.Below(4)];
  ChangeTimes(problem, [&](double time) { return std::round(time * ticks) / ticks; });
  for (Job& job : problem.jobs) job.deterioration_rate = 0;
}

void SteepenWear(Problem& problem, Random& random) {
  for (Job& job : problem.jobs) {
    if (random.Chance(0.5)) job.deterioration_rate = 50 * random.Unit();
  }
}

void AgeMachines(Problem& problem, Random& random) {
  for (Stage& stage : problem.stages) {
    for (Machine& machine : stage.machines) {
      machine.completed_batches = std::array{0, 40, 999'999'998, 1'000'000'000}[random.Below(4)];
    }
  }
}

void EnlargeSizes(Problem& problem, Random& random) {
  constexpr int kFactor = 125'000'000;
  for (Stage& stage : problem.stages) stage.capacity *= kFactor;
  for (Job& job : problem.jobs) job.size = job.size * kFactor + 1 - random.Below(3);
}

// The later a machine is free, the less worn it tends to be, so that few can be ruled out.
void AddMachines(Problem& problem, Random& random) {
  if (problem.jobs.size() > 4) return;
  for (Stage& stage : problem.stages) {
    stage.machine_count = 0;
    stage.machines.clear();
    const int count = problem.jobs.size() < 4 && random.Chance(0.3) ? 18 : 4 + random.Below(3);
    for (int i = 0; i < count; ++i) {
      stage.machines.push_back({.id = absl::StrCat("M", &stage - problem.stages.data(), "-", i),
                                .available_time = 2.0 * random.Below(i + 1),
                                .completed_batches = random.Below(count - i)});
    }
  }
}

Problem MakeTinyProblem(uint64_t seed) {
  constexpr std::array kExtremes = {ScaleTimes,  ScatterTimes, UseDecimalsWithoutWear,
                                    SteepenWear, AgeMachines,  EnlargeSizes,
                                    AddMachines};
  Random random(~seed);
  Problem problem = RandomProblem(
      seed, random.Chance(0.03) ? 6 : std::array{1, 2, 3, 4, 4, 5, 5}[random.Below(7)]);
  while (random.Chance(0.5)) {
    Problem changed = problem;
    if (problem.stages[0].capacity > 8) break;  // A second enlargement would overflow.
    kExtremes[random.Below(kExtremes.size())](changed, random);
    const auto is_too_fine = [](const Job& job) {
      return std::ranges::any_of(job.stage_times,
                                 [](double time) { return time > 0 && time < 1e-270; });
    };
    if (Validate(changed).ok() && std::ranges::none_of(changed.jobs, is_too_fine))
      problem = changed;
  }
  return problem;
}

}  // namespace

void ForTinyCases(int count, const std::function<void(const TinyCase&)>& visit) {
  for (int seed = 0; seed < SweepLength(count) && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(absl::StrCat("seed ", seed));
    TinyCase tiny = {.problem = MakeTinyProblem(seed)};
    tiny.instance = PlainOf(tiny.problem);
    tiny.optimum = OptimalMakespan(tiny.problem, Instance::From(tiny.problem).origin);
    visit(tiny);
  }
}

LinePlan OptimalPlan(const PlainInstance& instance) {
  ExactSearch search(instance);
  search.Observe(Makespan(instance, PoorPlan(instance)));
  while (!search.done()) search.Step(1'000'000);
  return search.TakePlan().value_or(PoorPlan(instance));
}

LinePlan PoorPlan(const PlainInstance& instance) {
  LinePlan plan = BlankPlan(instance);
  for (const int job : instance.free_jobs) plan.batches.push_back({job});
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    const int first = stage == 0 ? instance.started_count() : 0;
    for (int batch = first; batch < std::ssize(plan.batches); ++batch) {
      plan.sequences[stage][0].push_back(batch);
    }
  }
  return plan;
}

}  // namespace fabsched::special::two_stage
