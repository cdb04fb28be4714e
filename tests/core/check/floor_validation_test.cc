#include <string>

#include "absl/strings/str_cat.h"
#include "core/model/instance.h"
#include "core/model/limits.h"
#include "core/special/plain_instance.h"
#include "gtest/gtest.h"
#include "tests/core/check/fault_matchers.h"
#include "tests/support/floor_example.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"
#include "tests/support/validate.h"
#include "tests/support/worked_example.h"

namespace fabsched {
namespace {

// Job B alone has a family of its own, so that what bars that family is one fault.
Problem TwoFurnaces() {
  Problem problem = FloorExample();
  problem.stages[1].machines.push_back({.id = "SMALL", .capacity = 2});
  problem.jobs[1].family = "poly";
  problem.jobs[1].size = 2;
  return problem;
}

Step& FurnaceStep(Problem& problem, int job = 1) { return problem.jobs[job].steps[1]; }
Machine& Furnace(Problem& problem) { return problem.stages[1].machines[0]; }

std::string OfFurnace(const char* fault) {
  return absl::StrCat(R"(stages[1].machines[0] (id "FURNACE"): )", fault);
}

TEST(FloorValidationTest, AcceptsWhatIsOrdinaryOnAFloor) {
  Problem problem = TwoFurnaces();
  problem.current_time = 1'000;  // Every due time is past, and the next timer has run out.
  problem.jobs[0].steps = {{.stage = 2, .time = 200, .max_wait = 10, .max_time = 200}};
  problem.jobs[1].due_time = problem.jobs[1].deadline = -60;
  problem.jobs[2].weight = 0;
  FurnaceStep(problem).max_wait = 0;  // Shorter than the transfer.
  Furnace(problem).downtimes = {{50, 70}, {10, 60}, {10, 60}, {80, 80}};
  Furnace(problem).completed_batches = 9;
  problem.stages[1].cleaning = {.max_batches = 3};
  problem.stages[1].machines[1].families = {"unused", "unused"};
  problem.stages[1].setups = {{}, {.from_family = ""}, {.to_family = ""}, {"", ""}};
  problem.stages.push_back({.capacity = 1, .machine_count = 1});
  problem.objective = Objective{.moved_jobs = 1};
  EXPECT_EQ(Validate(problem), absl::OkStatus());
  problem.previous_schedule = {.batches = {BatchAt(7, "gone", -1, {"gone", "A", "A"}), {}}};
  EXPECT_EQ(Validate(problem), absl::OkStatus());
}

TEST(FloorValidationTest, AcceptsAWholeFabAtTheLimits) {
  Problem problem = {.rebatching = true};
  problem.stages.assign(kMaxMachines / kMaxMachinesPerStage,
                        {.capacity = 6, .machine_count = kMaxMachinesPerStage});
  for (int job = 0; job < kMaxJobs; ++job) {
    problem.jobs.push_back({.id = absl::StrCat(job),
                            .stage_times = std::vector(kMaxSteps / kMaxJobs, 1.0),
                            .size = 1});
  }
  Stage& stage = problem.stages[0] = {.capacity = 6, .machines = {{.id = "M"}, {.id = "any"}}};
  stage.machines[0].downtimes.resize(kMaxDowntimesPerMachine);
  for (int entry = 0; entry < kMaxSetupsPerStage; ++entry) {
    const std::string family = absl::StrCat(entry);
    stage.setups.push_back({.to_family = family});
    if (entry >= kMaxListedFamilies) continue;
    stage.family_limits.push_back({family, 1});
    stage.machines[0].families.push_back(family);
  }
  EXPECT_EQ(Validate(problem), absl::OkStatus());
}

TEST(FloorValidationTest, NamesAListThatIsTooLong) {
  ExpectFaultsOf(
      TwoFurnaces(),
      {{[](Problem& p) { p.stages[1].setups.resize(100'001); }, "stages[1]: setups has 100001"},
       {[](Problem& p) { p.stages[1].family_limits.resize(10'001); },
        "stages[1]: family_limits has 10001"},
       {[](Problem& p) { Furnace(p).families.resize(10'001); }, OfFurnace("families has 10001")},
       {[](Problem& p) {
          for (int family = 0; family <= kMaxListedFamilies; ++family) {
            p.stages[1].machines[family % 2].families.push_back(absl::StrCat(family));
          }
        },
        R"(stages[1].machines[1] (id "SMALL"): families brings the stage to 10001)"},
       {[](Problem& p) { Furnace(p).downtimes.resize(2'001); }, OfFurnace("downtimes has 2001")},
       {[](Problem& p) { FurnaceStep(p).machine_ids.resize(1'001); },
        OfJobB("steps[1].machine_ids has 1001")},
       {[](Problem& p) { p.started_batches.resize(20'001); },
        "started_batches: the list has 20001"},
       {[](Problem& p) { p.previous_schedule.emplace().batches.resize(200'001); },
        "previous_schedule: batches has 200001"},
       {[](Problem& p) {
          p.previous_schedule.emplace().batches.emplace_back().job_ids.resize(200'001);
        },
        "previous_schedule: its batches have 200001 job_ids"}});
}

TEST(FloorValidationTest, NamesTheFaultOfARoute) {
  ExpectFaultsOf(
      TwoFurnaces(),
      {{[](Problem& p) {
          p.rebatching = false;
          std::ranges::reverse(p.jobs[1].steps);
        },
        OfJobB("steps[1].stage 1 comes after stage 2")},
       {[](Problem& p) { FurnaceStep(p).stage = 3; }, OfJobB("steps[1].stage 3 is out of range")},
       {[](Problem& p) { p.jobs[1].steps.assign(99, {}); }, OfJobB("steps[0].stage 0 is out of")},
       {[](Problem& p) { p.jobs[1].stage_times.resize(2); }, OfJobB("steps is set as well as")},
       {[](Problem& p) { p.jobs[1].steps.clear(); }, OfJobB("stage_times has a length of 0")},
       {[](Problem& p) {
          p.rebatching = false;
          p.jobs[1].steps.pop_back();
        },
        OfJobB("steps skips stage 2; give a step at every stage, or set rebatching")},
       {[](Problem& p) {
          p.rebatching = false;
          p.stages.push_back(p.stages[0]);
        },
        "stages: the problem has 3 stages, but a batch keeps its members through at most two; set "
        "rebatching"}});
}

TEST(FloorValidationTest, NamesTheFaultOfAJobsField) {
  ExpectFaultsOf(
      TwoFurnaces(),
      {{[](Problem& p) { FurnaceStep(p).time = -1; }, OfJobB("steps[1].time -1 is negative")},
       {[](Problem& p) { FurnaceStep(p).max_wait = kInfinite; }, OfJobB("steps[1].max_wait is")},
       {[](Problem& p) { FurnaceStep(p).max_time = -1; }, OfJobB("steps[1].max_time -1 is neg")},
       {[](Problem& p) { FurnaceStep(p).max_time = 199; },
        OfJobB("steps[1].max_time 199 is below the step's own time 200")},
       {[](Problem& p) { FurnaceStep(p).family = std::string(257, 'f'); },
        OfJobB("steps[1].family has 257 bytes")},
       {[](Problem& p) { p.jobs[1].weight = -2; }, OfJobB("weight -2 is negative")},
       {[](Problem& p) { p.jobs[1].due_time = kNan; }, OfJobB("due_time is NaN")},
       {[](Problem& p) { p.jobs[1].deadline = -1e301; }, OfJobB("deadline -1e+301 is too far")}});
}

TEST(FloorValidationTest, NamesTheFaultOfAShopsField) {
  ExpectFaultsOf(
      TwoFurnaces(),
      {{[](Problem& p) { p.current_time = -1; }, "problem: current_time -1 is negative"},
       {[](Problem& p) { p.objective->late_jobs = -1; }, "objective: late_jobs -1 is negative"},
       {[](Problem& p) { p.objective.emplace(); }, "objective: every weight is 0"},
       {[](Problem& p) { p.stages[1].transfer_time = kNan; }, "stages[1]: transfer_time is NaN"},
       {[](Problem& p) { p.stages[1].cleaning = {.time = -1}; }, "stages[1]: cleaning.time -1"},
       {[](Problem& p) { p.stages[1].cleaning = {.max_batches = -1}; },
        "stages[1]: cleaning.max_batches -1"},
       {[](Problem& p) { p.stages[1].setups[0].time = -1; }, "stages[1]: setups[0].time -1"},
       {[](Problem& p) { p.stages[1].setups[0].cost = kNan; }, "stages[1]: setups[0].cost is NaN"},
       {[](Problem& p) { p.stages[1].setups.assign(2, {.to_family = "poly"}); },
        R"(stages[1]: setups[1] is from any family to "poly", as is setups[0])"},
       {[](Problem& p) { p.stages[1].family_limits.push_back({"poly", 0}); },
        "stages[1]: family_limits[0].capacity 0"},
       {[](Problem& p) { p.stages[1].family_limits.assign(2, {"poly", 4}); },
        R"(stages[1]: family_limits[1].family "poly" is a duplicate of family_limits[0])"},
       {[](Problem& p) { Furnace(p).capacity = -1; }, OfFurnace("capacity -1 is negative")},
       {[](Problem& p) { Furnace(p).time_factor = -1; }, OfFurnace("time_factor -1 is negative")},
       {[](Problem& p) { Furnace(p).last_family->resize(257); }, OfFurnace("last_family has 257")},
       {[](Problem& p) { Furnace(p).downtimes.push_back({kNan, 5}); },
        OfFurnace("downtimes[0].start_time is NaN")},
       {[](Problem& p) { Furnace(p).downtimes.push_back({9, 5}); },
        OfFurnace("downtimes[0].end_time 5 is before its start_time 9")}});
}

TEST(FloorValidationTest, SaysWhyNoMachineMayRunAJob) {
  ExpectFaultsOf(
      TwoFurnaces(),
      {{[](Problem& p) { FurnaceStep(p).machine_ids = {"WET"}; },
        OfJobB(R"(steps[1].machine_ids[0] "WET" is not a machine of stage 2)")},
       {[](Problem& p) { p.stages[0].machines[0].families = {"oxide"}; },
        OfJobB(R"(family "poly" has no qualified machine at stage 1)")},
       {[](Problem& p) {
          Furnace(p).families = {"oxide"};
          FurnaceStep(p).machine_ids = {"FURNACE"};
        },
        OfJobB(R"(steps[1].machine_ids has no machine that is qualified for family "poly")")},
       {[](Problem& p) { p.stages[0].machines[0].capacity = 1; },
        OfJobB("size 2 exceeds the capacity 1 of stage 1")},
       {[](Problem& p) {
          Furnace(p).families = {"oxide"};
          p.stages[1].machines[1].capacity = 1;
        },
        OfJobB("size 2 exceeds the capacity of every qualified and allowed machine of stage 2")},
       {[](Problem& p) { p.stages[1].family_limits.push_back({"poly", 1}); },
        OfJobB(R"(size 2 exceeds the capacity 1 that family "poly" has in the family_limits)")}});
}

TEST(FloorValidationTest, AKeptStartedBatchNeedsOneMachineForAllItsJobs) {
  Problem problem = TwoFurnaces();
  problem.rebatching = false;
  problem.started_batches = {{.job_ids = {"A", "B"}}};
  FurnaceStep(problem).family = "oxide";
  const std::string batch = "started_batches[0]: ";
  const std::vector<Spoiler<Problem>> spoilers = {
      {[](Problem& p) { FurnaceStep(p).family.reset(); }, batch + "job_ids mixes family"},
      {[](Problem& p) { FurnaceStep(p).machine_ids = {"SMALL"}; },
       batch + "the total size 3 of job_ids exceeds the capacity of every qualified"},
      {[](Problem& p) { p.stages[1].family_limits.push_back({"oxide", 2}); },
       batch + "the total size 3 of job_ids exceeds the capacity 2 that family"},
      {[](Problem& p) {
         FurnaceStep(p, 0).machine_ids = {"SMALL"};
         FurnaceStep(p, 1).machine_ids = {"FURNACE"};
       },
       batch + "the machine_ids of its jobs share no qualified machine"},
      {[](Problem& p) { FurnaceStep(p).max_time = FurnaceStep(p).time = 100; },
       batch + R"(job_ids takes more than the max_time 100 of job "B" at stage 2)"}};
  ExpectFaultsOf(problem, spoilers);

  problem.rebatching = true;
  for (const auto& [spoil, fault] : spoilers) {
    Problem parted = problem;
    spoil(parted);
    EXPECT_EQ(Validate(parted), absl::OkStatus()) << fault;
  }
  ExpectFaultsOf(problem, {{[](Problem& p) { p.jobs[1].steps.pop_back(); },
                            OfJobB("steps has none after stage 1")}});
}

TEST(FloorValidationTest, BlamesTheNumberThatCouldOverflow) {
  ExpectFaultsOf(
      TwoFurnaces(),
      {{[](Problem& p) { FurnaceStep(p).time = 9e299; }, OfJobB("steps[1].time 9e+299 could")},
       {[](Problem& p) { Furnace(p).time_factor = 1e308; }, OfFurnace("time_factor 1e+308 could")},
       {[](Problem& p) { p.stages[1].setups[0].time = 9e299; }, "stages[1]: setups[0].time 9e+299"},
       {[](Problem& p) { p.stages[0].cleaning = {.time = 9e299}; }, "stages[0]: cleaning.time 9e"},
       {[](Problem& p) { p.stages[0].transfer_time = 9e299; }, "stages[0]: transfer_time 9e+299"},
       {[](Problem& p) {
          Furnace(p).downtimes.push_back({0, 9e299});
          FurnaceStep(p).time = 1e299;
        },
        OfFurnace("downtimes[0].end_time 9e+299 could")},
       {[](Problem& p) { p.jobs[1].weight = 1e299; }, OfJobB("weight 1e+299 could overflow")},
       {[](Problem& p) { p.objective->makespan = 1e299; }, "objective: makespan 1e+299 could"},
       {[](Problem& p) { p.jobs[1].due_time = -9e299; }, "objective: tardiness 1 could overflow"},
       {[](Problem& p) { p.objective->setup_cost = p.stages[1].setups[0].cost = 1e200; },
        "objective: setup_cost 1e+200 could overflow"}});
}

TEST(FloorValidationTest, ThePapersAlgorithmsRefuseByNameWhatTheyCannotHonour) {
  Problem problem = WorkedProblem();
  problem.current_time = 3;
  problem.objective = Objective{.makespan = 2};
  problem.jobs[0].weight = problem.jobs[0].due_time = 5;
  problem.jobs[1].stage_times.clear();
  problem.jobs[1].steps = {{.stage = 1, .time = 2}, {.stage = 2, .time = 3, .family = "poly"}};
  problem.stages[1].machines[0] = {.id = "FURNACE", .capacity = 4, .time_factor = 1};
  ExpectFaultsOf(
      problem,
      {{[](Problem& p) { p.rebatching = true; }, "problem: rebatching is beyond the paper's"},
       {[](Problem& p) { p.objective->flow_time = 1; }, "objective: flow_time is beyond"},
       {[](Problem& p) { p.stages[0].transfer_time = 1; }, "stages[0]: transfer_time is beyond"},
       {[](Problem& p) { p.stages[0].setups.emplace_back(); }, "stages[0]: setups is beyond"},
       {[](Problem& p) { p.stages[0].cleaning.emplace(); }, "stages[0]: cleaning is beyond"},
       {[](Problem& p) { p.stages[0].family_limits.push_back({"", 3}); }, "stages[0]: family_lim"},
       {[](Problem& p) { Furnace(p).capacity = 5; }, OfFurnace("capacity is beyond")},
       {[](Problem& p) { Furnace(p).time_factor = 2; }, OfFurnace("time_factor is beyond")},
       {[](Problem& p) { Furnace(p).families = {"", "poly"}; }, OfFurnace("families is beyond")},
       {[](Problem& p) { Furnace(p).downtimes.emplace_back(); }, OfFurnace("downtimes is beyond")},
       {[](Problem& p) { p.jobs[1].deadline = p.jobs[2].deadline = 9; }, OfJobB("deadline is")},
       {[](Problem& p) { FurnaceStep(p).max_wait = 9; }, OfJobB("steps[1].max_wait is beyond")},
       {[](Problem& p) { FurnaceStep(p).max_time = 9; }, OfJobB("steps[1].max_time is beyond")},
       {[](Problem& p) { FurnaceStep(p).machine_ids = {"FURNACE"}; },
        OfJobB("steps[1].machine_ids is beyond")}},
      {.algorithm = Algorithm::kPaperVns});
}

TEST(FloorValidationTest, WhatThePapersAlgorithmsAcceptIsPlain) {
  int accepted = 0;
  for (int seed = 0; seed < SweepLength(10'000); ++seed) {
    const Problem problem = (seed % 2 == 0 ? RandomFloorProblem : RandomRouteProblem)(seed, 3);
    if (!Validate(problem, {.algorithm = Algorithm::kPaperEda}).ok()) continue;
    ++accepted;
    ASSERT_TRUE(IsPlain(Instance::From(problem))) << "seed " << seed;
  }
  EXPECT_GT(accepted, FewestHits(25));
}

}  // namespace
}  // namespace fabsched
