#include <string>

#include "absl/strings/str_cat.h"
#include "core/model/limits.h"
#include "gtest/gtest.h"
#include "tests/core/check/fault_matchers.h"
#include "tests/support/route_example.h"
#include "tests/support/validate.h"

namespace fabsched {
namespace {

Step& AnnealOfB(Problem& problem) { return problem.jobs[1].steps[2]; }

// A lot that goes back and forth between the two stages.
Job LongRoute(std::string id, int step_count) {
  Job job = {.id = std::move(id), .size = 1};
  for (int step = 0; step < step_count; ++step) {
    job.steps.push_back({.stage = 1 + step % 2, .time = 1, .id = absl::StrCat(step)});
  }
  return job;
}

TEST(RouteValidationTest, AcceptsWhatIsOrdinaryOnARoute) {
  Problem problem = RouteExample();
  problem.jobs[0].release_time = -5;
  problem.jobs[0].short_batches_from = problem.stages[1].short_batches_from = -1;
  problem.jobs[0].queue_limits = {{"grow", "anneal", 0}, {"grow", "anneal", 0}};
  AnnealOfB(problem).latest_start = -9;
  AnnealOfB(problem).max_time = 40;  // Only F2 is quick enough.
  AnnealOfB(problem).machine_times = {{"F2", 40}};
  problem.stages[1].min_size = 4;
  problem.stages[1].family_limits = {{.family = "", .min_size = 1}, {"rare", 2}};
  problem.jobs.push_back({.id = "C", .size = 1, .steps = {{.stage = 2}, {.stage = 1}}});
  problem.objective = Objective{.missed_limits = 1};
  EXPECT_EQ(Validate(problem), absl::OkStatus());
}

TEST(RouteValidationTest, AcceptsRoutesAtTheLimits) {
  Problem problem = {.rebatching = true};
  problem.stages.assign(kMaxStages, {.capacity = 1, .machine_count = kMaxMachines / kMaxStages});
  for (int job = 0; job < kMaxSteps / kMaxStepsPerJob; ++job) {
    problem.jobs.push_back(LongRoute(absl::StrCat(job), kMaxStepsPerJob));
    problem.jobs.back().queue_limits.assign(kMaxQueueLimitsPerJob, {"0", "999", 5});
  }
  EXPECT_EQ(Validate(problem), absl::OkStatus());
}

TEST(RouteValidationTest, NamesAListThatIsTooLong) {
  const auto add = [](int count, const Job& job) {
    return [=](Problem& problem) { problem.jobs.insert(problem.jobs.end(), count, job); };
  };
  Job limited = LongRoute("L", 2);
  limited.queue_limits.resize(kMaxQueueLimitsPerJob);
  Job timed = LongRoute("T", 1);
  timed.steps[0].machine_times.resize(kMaxMachinesPerStage);
  ExpectFaultsOf(
      RouteExample(),
      {{[](Problem& p) { p.stages.resize(201); }, "stages: the problem has 201 stages"},
       {[](Problem& p) { p.stages.resize(12, {.capacity = 1, .machine_count = 1'000}); },
        "stages: they have 10003 machines in all"},
       {[](Problem& p) { p.jobs[1] = LongRoute("B", 1'001); }, OfJobB("steps has 1001 entries")},
       {[](Problem& p) { p.jobs[1].queue_limits.resize(1'001); }, OfJobB("queue_limits has 1001")},
       {[](Problem& p) { AnnealOfB(p).machine_times.resize(1'001); },
        OfJobB("steps[2].machine_times has 1001")},
       {add(200, {.stage_times = std::vector(1'000, 1.0)}), "jobs: they have 200006 steps in all"},
       {add(201, limited), "jobs: they have 201000 queue_limits in all"},
       {add(1'001, timed), "jobs: they have 1001000 machine_times in all"},
       {[](Problem& p) { p.pinned_batches.resize(200'001); }, "problem: pinned_batches has 200001"},
       {[](Problem& p) { p.pinned_batches.emplace_back().job_ids.resize(200'001); },
        "problem: its pinned_batches have 200001 job_ids"}});
}

TEST(RouteValidationTest, NamesTheFaultOfAStepIdOrAQueueLimit) {
  const auto limit = [](const char* from, const char* to, double wait = 1) {
    return [=](Problem& problem) { problem.jobs[1].queue_limits = {{from, to, wait}}; };
  };
  ExpectFaultsOf(
      RouteExample(),
      {{[](Problem& p) { p.jobs[1].steps[1].id = ""; },
        OfJobB("steps[1].id is empty, but the job visits a stage twice")},
       {[](Problem& p) { AnnealOfB(p).id = "grow"; },
        OfJobB(R"(steps[2].id "grow" is a duplicate of steps[0].id)")},
       {[](Problem& p) { AnnealOfB(p).id.resize(257); }, OfJobB("steps[2].id has 257 bytes")},
       {limit("etch", "anneal"), OfJobB(R"(queue_limits[0].from_step "etch" is not a step)")},
       {limit("grow", ""), OfJobB(R"(queue_limits[0].to_step "" is not a step)")},
       {limit("anneal", "grow"), OfJobB(R"(queue_limits[0].to_step "grow" does not come after)")},
       {limit("grow", "grow"), OfJobB(R"(queue_limits[0].to_step "grow" does not come after)")},
       {limit("grow", "clean", -1), OfJobB("queue_limits[0].max_wait -1 is negative")}});
  ExpectFaultsOf(FloorExample(),
                 {{limit("", ""), OfJobB("steps[0].id is empty, but the job has queue_limits")}});
  Problem kept = FloorExample();
  kept.rebatching = false;
  ExpectFaultsOf(kept, {{limit("", ""), OfJobB("queue_limits needs rebatching")},
                        {[](Problem& p) { p.jobs[1].steps[1].id = "x"; },
                         OfJobB("steps[1].id needs rebatching")},
                        {[](Problem& p) { p.jobs[1].steps[1].stage = 1; },
                         OfJobB("steps[1].stage 1 comes after stage 1")},
                        {[](Problem& p) { p.pinned_batches = {BatchAt(1, "WET", 1, {"A"})}; },
                         "problem: pinned_batches needs rebatching"}});
}

TEST(RouteValidationTest, NamesTheFaultOfAStepsField) {
  const auto times = [](const std::vector<MachineTime>& own, std::optional<double> max_time = {}) {
    return [=](Problem& problem) {
      AnnealOfB(problem).machine_times = own;
      AnnealOfB(problem).max_time = max_time;
    };
  };
  ExpectFaultsOf(
      RouteExample(),
      {{[](Problem& p) { AnnealOfB(p).min_wait = -1; }, OfJobB("steps[2].min_wait -1 is negative")},
       {[](Problem& p) { AnnealOfB(p).latest_start = kNan; },
        OfJobB("steps[2].latest_start is NaN")},
       {[](Problem& p) { AnnealOfB(p).deterioration_rate = -1; },
        OfJobB("steps[2].deterioration_rate -1 is negative")},
       {[](Problem& p) { p.jobs[1].short_batches_from = kInfinite; },
        OfJobB("short_batches_from is Infinity")},
       {times({{"F1", -1}}), OfJobB("steps[2].machine_times[0].time -1 is negative")},
       {times({{"WET", 1}}),
        OfJobB(R"(steps[2].machine_times[0].machine_id "WET" is not a machine of stage 2)")},
       {times({{"F1", 1}, {"F1", 2}}),
        OfJobB(R"(steps[2].machine_times[1].machine_id "F1" is a duplicate of machine_times[0])")},
       {times({{"F1", 70}, {"F2", 61}}, 60),
        OfJobB("steps[2].max_time 60 is below the step's own time on every machine")},
       {[](Problem& p) { p.started_batches = {{.job_ids = {"B"}}}; },
        OfJobB("steps[1] is at stage 1, but started_batches[0] says that the job is past it")},
       {[](Problem& p) {
          p.jobs[1] = LongRoute("B", 3);
          p.started_batches = {{.job_ids = {"B"}}};
        },
        OfJobB("steps[2] is at stage 1, but started_batches[0]")}});
}

TEST(RouteValidationTest, NamesTheFaultOfAMinimum) {
  Problem problem = RouteExample();
  problem.stages[1].short_batches_from = 0;
  const auto limit = [](int capacity, int min_size) {
    return [=](Problem& p) { p.stages[1].family_limits = {{"", capacity, min_size}}; };
  };
  ExpectFaultsOf(
      problem,
      {{[](Problem& p) { p.stages[1].min_size = -1; }, "stages[1]: min_size -1 is negative"},
       {[](Problem& p) { p.stages[1].min_size = 5; }, "stages[1]: min_size 5 is more than a batch"},
       {[](Problem& p) { p.stages[1].short_batches_from = kNan; },
        "stages[1]: short_batches_from is NaN"},
       {[](Problem& p) { p.stages[0].min_size = 2; },
        "stages[0]: min_size 2 needs the stage's short_batches_from"},
       {[](Problem& p) { p.stages[0].family_limits = {{"", 0, 2}}; },
        "stages[0]: family_limits[0].min_size 2 needs the stage's short_batches_from"},
       {limit(2, 3), "stages[1]: family_limits[0].min_size 3 is more than a batch can hold"},
       {limit(0, 5), "stages[1]: family_limits[0].min_size 5 is more than a batch can hold"},
       {limit(2, -1), "stages[1]: family_limits[0].min_size -1 is negative"},
       {limit(-1, 2), "stages[1]: family_limits[0].capacity -1 holds no job"}});
}

TEST(RouteValidationTest, AKeptStartedBatchNeedsAMachineThatIsQuickEnoughForAll) {
  Problem problem = FloorExample();
  problem.rebatching = false;
  problem.stages[1].machines.push_back({.id = "QUICK"});
  problem.started_batches = {{.job_ids = {"A", "B"}}};
  problem.jobs[0].steps[1].machine_times = {{"QUICK", 100}};
  problem.jobs[1].steps[1] = {.stage = 2, .time = 100, .max_time = 100};
  ExpectFaultsOf(problem, {{[](Problem& p) { p.stages[1].machines[1].capacity = 1; },
                            R"(started_batches[0]: job_ids takes more than the max_time 100)"}});
}

TEST(RouteValidationTest, BlamesTheNumberThatCouldOverflow) {
  ExpectFaultsOf(
      RouteExample(),
      {{[](Problem& p) { AnnealOfB(p).min_wait = 9e299; },
        OfJobB("steps[2].min_wait 9e+299 could")},
       {[](Problem& p) { AnnealOfB(p).machine_times = {{"F2", 9e299}}; },
        OfJobB("steps[2].machine_times[0].time 9e+299 could")},
       // Two lots alone could not take a machine far enough.
       {[](Problem& p) { AnnealOfB(p).deterioration_rate = 600; },
        OfJobB("steps[2].deterioration_rate 600 could overflow times by position 4 of stage 2")},
       {[](Problem& p) {
          p.stages[0].short_batches_from = 9e299;
          AnnealOfB(p).time = 1e299;
        },
        "stages[0]: short_batches_from 9e+299 could"},
       {[](Problem& p) {
          p.jobs[1].weight = 1e200;
          AnnealOfB(p).latest_start = -1e200;
        },
        OfJobB("weight 1e+200 could overflow")},
       {[](Problem& p) { p.objective = Objective{.weighted_overrun = 1e298}; },
        "objective: weighted_overrun 1e+298 could"},
       {[](Problem& p) { p.objective = Objective{.missed_limits = 9e299}; },
        "objective: missed_limits 9e+299 could"}});
}

TEST(RouteValidationTest, ThePapersAlgorithmsRefuseEachFieldByName) {
  const Problem problem = {.stages = {{.capacity = 2, .machines = {{.id = "M"}}}},
                           .jobs = {{.id = "B", .size = 1, .steps = {{.stage = 1, .time = 1}}}},
                           .rebatching = true};
  const auto step = [](Problem& p) -> Step& { return p.jobs[0].steps[0]; };
  const std::vector<Spoiler<Problem>> spoilers = {
      {[](Problem& p) { p.pinned_batches = {BatchAt(1, "M", 1, {"B"})}; }, "pinned_batches"},
      {[](Problem& p) { p.skip_bad_jobs = true; }, "skip_bad_jobs"},
      {[](Problem& p) { p.objective = Objective{.weighted_overrun = 1}; }, "weighted_overrun"},
      {[](Problem& p) { p.objective = Objective{.missed_limits = 1}; }, "missed_limits"},
      {[](Problem& p) { p.stages[0].min_size = 2; }, "min_size"},
      {[](Problem& p) { p.stages[0].short_batches_from = 0; }, "short_batches_from"},
      {[](Problem& p) { p.jobs[0].short_batches_from = 0; }, "short_batches_from"},
      {[](Problem& p) { p.jobs[0].queue_limits.emplace_back(); }, "queue_limits"},
      {[&](Problem& p) { step(p).id = "x"; }, "steps[0].id"},
      {[&](Problem& p) { step(p).min_wait = 1; }, "steps[0].min_wait"},
      {[&](Problem& p) { step(p).latest_start = 1; }, "steps[0].latest_start"},
      {[&](Problem& p) { step(p).deterioration_rate = 0; }, "steps[0].deterioration_rate"},
      {[&](Problem& p) { step(p).machine_times = {{"M", 1}}; }, "steps[0].machine_times"}};
  const SolveOptions options = {.algorithm = Algorithm::kPaperDe};
  ASSERT_EQ(Validate(problem, options), absl::OkStatus());
  for (const auto& [spoil, field] : spoilers) {
    Problem spoiled = problem;
    spoil(spoiled);
    EXPECT_THAT(std::string(Validate(spoiled, options).message()),
                testing::HasSubstr(": " + field + " is beyond the paper's algorithms"));
  }
}

}  // namespace
}  // namespace fabsched
