#include "tests/support/validate.h"

#include <algorithm>
#include <array>
#include <functional>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "core/model/limits.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/core/check/fault_matchers.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"
#include "tests/support/worked_example.h"

namespace fabsched {
namespace {

using testing::EndsWith;

void ExpectFaults(const std::vector<Spoiler<Problem>>& spoilers) {
  ExpectFaultsOf(WorkedProblem(), spoilers);
}

TEST(ValidationTest, AcceptsOrdinaryInput) {
  for (int seed = 0; seed < SweepLength(300); ++seed) {
    ASSERT_EQ(Validate(RandomProblem(seed, seed % 30)), absl::OkStatus()) << "seed " << seed;
  }
}

TEST(ValidationTest, AcceptsInputAtTheLimits) {
  Problem problem = PaperProblem(1, kMaxJobs, kMaxMachinesPerStage, 0);
  problem.stages[1].machines = {{.id = "old", .completed_batches = kMaxCompletedBatches}};
  problem.jobs[0].id = problem.jobs[0].family = std::string(kMaxIdBytes, 'x');
  const SolveOptions options = {.time_limit = absl::ZeroDuration(),
                                .seed = -1,
                                .threads = kMaxThreads,
                                .eda_de = {.population_size = kMaxPopulationSize,
                                           .elite_share = 1,
                                           .learning_rate = 1,
                                           .mutation_factor = 2,
                                           .crossover_rate = 0}};
  EXPECT_EQ(Validate(problem, options), absl::OkStatus());
}

TEST(ValidationTest, ThePapersPopulationShrinksWithTheProblemButNotBelowItsDefault) {
  for (const auto [jobs, machines, most] :
       {std::array{500, 2, 1000}, {2000, 2, 250}, {1, 1000, 500}, {kMaxJobs, 2, 160}}) {
    const Problem problem = PaperProblem(1, jobs, machines, 2);
    SolveOptions options = {.algorithm = Algorithm::kPaperPso, .eda_de = {.population_size = most}};
    EXPECT_EQ(Validate(problem, options), absl::OkStatus());
    options.eda_de.population_size = most + 1;
    ExpectOneFault(Validate(problem, options),
                   "options.eda_de.population_size: " + std::to_string(most + 1) +
                       " is out of range; use 4 to " + std::to_string(most));
  }
}

TEST(ValidationTest, NamesTheFaultOfAJob) {
  const std::string b = R"(jobs[1] (id "B"): )";
  ExpectFaults({
      {[](Problem& p) { p.jobs[1].size = 8; }, b + "size 8 exceeds the capacity 4 of stage 1"},
      {[](Problem& p) { p.stages[1].capacity = 2; },
       R"(jobs[2] (id "C"): size 3 exceeds the capacity 2 of stage 2)"},
      {[](Problem& p) { p.jobs[1].size = 0; }, b + "size 0"},
      {[](Problem& p) { p.jobs[1].stage_times[1] = kNan; }, b + "stage_times[1] is NaN"},
      {[](Problem& p) { p.jobs[1].stage_times[0] = -2.5; }, b + "stage_times[0] -2.5 is negative"},
      {[](Problem& p) { p.jobs[1].stage_times = {1}; }, b + "stage_times has a length of 1"},
      {[](Problem& p) { p.jobs[1].stage_times.clear(); }, b + "stage_times has a length of 0"},
      {[](Problem& p) { p.jobs[1].deterioration_rate = -1; }, b + "deterioration_rate -1"},
      {[](Problem& p) { p.jobs[1].release_time = kInfinite; }, b + "release_time is Infinity"},
      {[](Problem& p) { p.jobs[1].family.resize(257, 'f'); }, b + "family has 257 bytes"},
      {[](Problem& p) { p.jobs[1].id = ""; }, "jobs[1]: id is empty"},
      {[](Problem& p) { p.jobs[2].id = "B"; }, R"(jobs[2] (id "B"): id is a duplicate of jobs[1])"},
      {[](Problem& p) { p.jobs.resize(kMaxJobs + 1); }, "jobs: 20001 jobs exceed the limit"},
  });
}

TEST(ValidationTest, NamesTheFaultOfAStage) {
  const std::string oven = R"(stages[1].machines[0] (id "OVEN"): )";
  ExpectFaults({
      {[](Problem& p) { p.stages.clear(); }, "stages: the problem has 0 stages"},
      {[](Problem& p) { p.stages.resize(3); }, "stages: the problem has 3 stages"},
      {[](Problem& p) { p.stages[0].capacity = 0; }, "stages[0]: capacity 0"},
      {[](Problem& p) { p.stages[0].machines.clear(); }, "stages[0]: machine_count 0"},
      {[](Problem& p) { p.stages[0] = {.capacity = 4, .machine_count = 1001}; },
       "stages[0]: machine_count 1001"},
      {[](Problem& p) { p.stages[0].machine_count = 1; }, "stages[0]: machine_count 1 is set as"},
      {[](Problem& p) { p.stages[0].machines.resize(1001); }, "stages[0]: machines has 1001"},
      {[](Problem& p) { p.stages[0].machines.push_back({.id = "WET"}); },
       R"(stages[0].machines[1] (id "WET"): id is a duplicate of machines[0])"},
      {[](Problem& p) { p.stages[1].machines[0].available_time = -1; }, oven + "available_time -1"},
      {[](Problem& p) { p.stages[1].machines[0].completed_batches = -1; },
       oven + "completed_batches -1"},
      {[](Problem& p) { p.stages[1].machines[0].completed_batches = kMaxCompletedBatches + 1; },
       oven + "completed_batches 1000000001"},
  });
}

TEST(ValidationTest, NamesTheFaultOfAStartedBatch) {
  const auto start = [](const std::vector<std::string>& ids, double end = 0) {
    return [=](Problem& problem) {
      problem.jobs.push_back({.id = "D", .stage_times = {1, 1}, .size = 1, .family = "poly"});
      problem.started_batches = {{.job_ids = ids, .first_stage_end_time = end}};
    };
  };
  ExpectFaults({
      {start({}), "started_batches[0]: job_ids is empty"},
      {start({"A", "Z"}), R"(started_batches[0]: job_ids[1] "Z" is not in jobs)"},
      {start({"A", "A"}), R"(started_batches[0]: job_ids[1] "A" is already in started_batches[0])"},
      {start({"A", "D"}), R"(started_batches[0]: job_ids mixes family "" of job "A" with)"},
      {start({"A", "C"}), "started_batches[0]: the total size 5 of job_ids exceeds the capacity 4"},
      {start({"A"}, kNan), "started_batches[0]: first_stage_end_time is NaN"},
  });
  Problem problem = WorkedProblem();
  problem.stages.pop_back();
  problem.jobs = {{.id = "A", .stage_times = {1}, .size = 1}};
  problem.started_batches = {{.job_ids = {"A"}}};
  ExpectOneFault(Validate(problem), "started_batches: a started batch needs a second stage");
}

TEST(ValidationTest, HoldsAStartedJobOnlyToTheSecondStage) {
  Problem problem = WorkedProblem();
  problem.stages[0].capacity = 2;
  problem.started_batches = {{.job_ids = {"C"}}};
  EXPECT_EQ(Validate(problem), absl::OkStatus());
}

TEST(ValidationTest, RefusesWhatCouldOverflow) {
  const std::string b = R"(jobs[1] (id "B"): )";
  ExpectFaults({
      {[](Problem& p) { p.jobs[1].deterioration_rate = 700; }, b + "deterioration_rate 700"},
      {[](Problem& p) { p.jobs[1].stage_times[0] = 1e299; }, b + "stage_times[0] 1e+299"},
      {[](Problem& p) { p.jobs[1].release_time = 1e308; }, b + "release_time 1e+308"},
      // Zero times infinity is no number either.
      {[](Problem& p) {
         for (Job& job : p.jobs) job.stage_times = {0, 0};
         p.jobs[1].deterioration_rate = 700;
       },
       b + "deterioration_rate 700"},
      {[](Problem& p) {
         p.jobs[1].deterioration_rate = 40;
         p.stages[1].machines[0].completed_batches = kMaxCompletedBatches;
       },
       b + "deterioration_rate 40 could overflow times by position 1000000003 of stage 2"},
  });
}

TEST(ValidationTest, NamesTheFaultOfAnOption) {
  using Options = SolveOptions;
  const std::vector<Spoiler<Options>> spoilers = {
      {[](Options& o) { o.time_limit = absl::Seconds(-1); }, "time_limit: -1s"},
      {[](Options& o) { o.time_limit = absl::InfiniteDuration(); }, "time_limit: inf"},
      {[](Options& o) { o.stall_limit = absl::ZeroDuration(); }, "stall_limit: 0"},
      {[](Options& o) { o.threads = 0; }, "threads: 0"},
      {[](Options& o) { o.threads = 65; }, "threads: 65"},
      {[](Options& o) { o.work_limit = -1; }, "work_limit: -1"},
      {[](Options& o) { o.generation_limit = -1; }, "generation_limit: -1"},
      {[](Options& o) { o.gap_limit = 1; }, "gap_limit: 1"},
      {[](Options& o) { o.gap_limit = kNan; }, "gap_limit: NaN"},
      {[](Options& o) { o.algorithm = Algorithm{99}; }, "algorithm: 99"},
      {[](Options& o) { o.sequencing_rule = SequencingRule{-1}; }, "sequencing_rule: -1"},
      {[](Options& o) { o.sequencing_rule = SequencingRule::kLnpt; }, "sequencing_rule: the"},
      {[](Options& o) { o.eda_de.population_size = 1; }, "eda_de.population_size: 1"},
      {[](Options& o) { o.eda_de.population_size = 1001; }, "eda_de.population_size: 1001"},
      {[](Options& o) { o = {.algorithm = Algorithm::kPaperDe, .eda_de = {.population_size = 3}}; },
       "eda_de.population_size: 3 is out of range; use 4 to 1000"},
      {[](Options& o) { o.eda_de.elite_share = 0; }, "eda_de.elite_share: 0"},
      {[](Options& o) { o.eda_de.learning_rate = kNan; }, "eda_de.learning_rate: NaN"},
      {[](Options& o) { o.eda_de.mutation_factor = 2.5; }, "eda_de.mutation_factor: 2.5"},
      {[](Options& o) { o.eda_de.crossover_rate = -0.1; }, "eda_de.crossover_rate: -0.1"},
  };
  for (const auto& [spoil, start] : spoilers) {
    Options options;
    spoil(options);
    ExpectOneFault(Validate(WorkedProblem(), options), "options." + start);
  }
}

TEST(ValidationTest, ListsSeveralFaultsAtOnce) {
  Problem problem = WorkedProblem();
  problem.jobs[0].size = 0;
  problem.jobs[2].weight = -3;
  EXPECT_EQ(Validate(problem, {.threads = -2}).message(),
            "options.threads: -2 is out of range; use 1 to 64\n"
            "jobs[0] (id \"A\"): size 0 is too small; use 1 or more\n"
            "jobs[2] (id \"C\"): weight -3 is negative; use 0 or more");
}

TEST(ValidationTest, StaysUnderFourKilobytesEvenWhenPercentEncoded) {
  for (const char* piece : {"x", "\x01", "批", "\xff"}) {
    Problem problem = PaperProblem(1, 500, 1, 1);
    for (Job& job : problem.jobs) {
      while (job.id.size() < 1000) job.id += piece;
    }
    const std::string message(Validate(problem).message());
    const auto escaped = std::ranges::count_if(message, std::not_fn(absl::ascii_isprint));
    EXPECT_LT(message.size() + 2 * escaped, 4000);
    const auto shown = std::ranges::count(message, '\n');
    EXPECT_GT(shown, 5);
    EXPECT_THAT(message, EndsWith(absl::StrCat("and ", 500 - shown, " more faults")));
  }
}

}  // namespace
}  // namespace fabsched
