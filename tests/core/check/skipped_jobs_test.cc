#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "core/model/to_schedule.h"
#include "core/solver.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/core/check/fault_matchers.h"
#include "tests/support/problems.h"
#include "tests/support/route_example.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"
#include "tests/support/validate.h"
#include "tests/support/worked_example.h"

namespace fabsched {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Problem Skipping(Problem problem) {
  problem.skip_bad_jobs = true;
  return problem;
}

TEST(SkippedJobsTest, AJobIsListedWithTheMessageThatWouldHaveRefusedTheCall) {
  const std::vector<std::function<void(Job&)>> spoilers = {
      [](Job& job) { job.size = 9; },
      [](Job& job) { job.weight = job.release_time = kNan; },
      [](Job& job) { job.steps.clear(); },
      [](Job& job) { job.steps.resize(300'000); },
      [](Job& job) { job.steps[0].stage = 7; },
      [](Job& job) { job.steps[2].id = "grow"; },
      [](Job& job) { job.steps[0].machine_ids = {"F9"}; },
      [](Job& job) { job.queue_limits = {{"anneal", "grow", 1}}; },
      [](Job& job) { job.deterioration_rate = 700; }};
  for (const auto& spoil : spoilers) {
    Problem problem = RouteExample();
    spoil(problem.jobs[0]);
    const std::string refusal(Validate(problem).message());
    const Admission admission = Admit(Skipping(problem)).value();
    EXPECT_THAT(admission.skipped.List(), ElementsAre(FieldsAre("A", refusal)));
    EXPECT_THAT(admission.instance.job_ids, ElementsAre("B"));
  }
}

TEST(SkippedJobsTest, BothJobsOfOneIdAreSkipped) {
  Problem problem = Skipping(WorkedProblem());
  problem.jobs[2].id = "A";
  const Admission admission = Admit(problem).value();
  const auto duplicate = FieldsAre("A", HasSubstr("id is a duplicate of jobs[0]"));
  EXPECT_THAT(admission.skipped.List(), ElementsAre(duplicate, duplicate));
  EXPECT_THAT(admission.instance.job_ids, ElementsAre("B"));
}

TEST(SkippedJobsTest, TheShopsFaultsStillRefuseAndKeepTheirIndexes) {
  Problem problem = Skipping(RouteExample());
  problem.jobs[0].size = 0;
  ExpectFaultsOf(
      problem,
      {{[](Problem& p) { p.stages[0].capacity = 0; }, "stages[0]: capacity 0"},
       {[](Problem& p) { p.stages[0].transfer_time = 9e299; }, "stages[0]: transfer_time 9e+299"},
       {[](Problem& p) { p.objective = Objective{.makespan = 1e299}; },
        "objective: makespan 1e+299"},
       {[](Problem& p) { p.started_batches = {{.job_ids = {"A"}}, {.job_ids = {"Z"}}}; },
        R"(started_batches[1]: job_ids[0] "Z" is not in jobs)"},
       {[](Problem& p) {
          p.pinned_batches = {StepsAt(2, "F1", 1, {{"A", "grow"}}),
                              StepsAt(2, "F9", 1, {{"B", "grow"}})};
        },
        R"(pinned_batches[1] (first job "B"): is on machine "F9")"}});
}

TEST(SkippedJobsTest, ASolveWithOnlyBadJobsIsEmptyAndCutsItsListShort) {
  Problem problem = Skipping(PaperProblem(1, 1'500, 1, 1));
  for (Job& job : problem.jobs) job.size = 0;
  const SolveResult result = Solve(problem, {.work_limit = 10}).value();
  EXPECT_THAT(result.schedule.batches, IsEmpty());
  EXPECT_EQ(result.progress.skipped_job_count, 1'500);
  ASSERT_EQ(result.skipped_jobs.size(), 1'001);
  EXPECT_THAT(result.skipped_jobs.back(), FieldsAre("", HasSubstr("500 more jobs are skipped")));
}

TEST(SkippedJobsTest, TheRestIsSolvedAsIfTheyWereNotThere) {
  Problem problem = Skipping(PaperProblem(1, 12, 2, 2));
  problem.jobs[0].size = 7;
  problem.started_batches = {{.job_ids = {"J0"}}, {.job_ids = {"J1"}}};
  const SolveResult result = Solve(problem, {.work_limit = 300}).value();
  EXPECT_THAT(result.skipped_jobs, ElementsAre(FieldsAre("J0", HasSubstr("size 7 exceeds"))));

  problem.jobs.erase(problem.jobs.begin());
  problem.started_batches.erase(problem.started_batches.begin());
  EXPECT_EQ(Describe(result.schedule),
            Describe(Solve(problem, {.work_limit = 300}).value().schedule));
}

TEST(SkippedJobsTest, AViolationKeepsTheCallersNumberOfItsBatch) {
  Problem problem = Skipping(RouteExample());
  problem.jobs[0].size = 0;
  Schedule schedule = RouteExampleSchedule();
  schedule.batches[3].operations[0].machine_id = "F9";
  const Evaluation evaluation = Evaluate(problem, schedule).value();
  EXPECT_THAT(evaluation.violations, ElementsAre(FieldsAre(3, ElementsAre("B"), HasSubstr("F9"))));
  EXPECT_EQ(evaluation.skipped_job_count, 1);
}

// Takes the job out of the batches, and those that it leaves empty too.
template <typename Batches>
void TakeOut(const std::string& id, Batches& batches) {
  for (auto& batch : batches) {
    const auto entry = std::ranges::find(batch.job_ids, id) - batch.job_ids.begin();
    if (entry == std::ssize(batch.job_ids)) continue;
    batch.job_ids.erase(batch.job_ids.begin() + entry);
    if constexpr (requires { batch.step_ids; }) {
      if (!batch.step_ids.empty()) batch.step_ids.erase(batch.step_ids.begin() + entry);
    }
  }
  std::erase_if(batches, [](const auto& batch) { return batch.job_ids.empty(); });
}

TEST(SkippedJobsTest, AJobThatTurnsBadDropsOutOfPinsStartedBatchesAndASchedule) {
  for (int seed = 0; seed < SweepLength(1'500); ++seed) {
    Problem problem = Skipping(RandomRouteProblem(seed, 1 + seed % 9));
    const Instance instance = Instance::From(problem);
    Random random(seed);
    const Schedule schedule = ToSchedule(instance, RandomPlan(instance, random));
    const auto bad = problem.jobs.begin() + random.Below(instance.job_count());
    bad->weight = -1;
    const Evaluation evaluation = Evaluate(problem, schedule).value();
    ASSERT_THAT(evaluation.violations, IsEmpty()) << "seed " << seed;
    ASSERT_THAT(evaluation.skipped_jobs, ElementsAre(FieldsAre(bad->id, HasSubstr("weight -1"))));

    TakeOut(bad->id, problem.pinned_batches);
    TakeOut(bad->id, problem.started_batches);
    problem.jobs.erase(bad);
    ASSERT_TRUE(IsFeasibleAndExplained(problem, evaluation.schedule)) << "seed " << seed;
  }
}

}  // namespace
}  // namespace fabsched
