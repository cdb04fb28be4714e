#include "core/paper/paper_search.h"

#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "core/model/limits.h"
#include "core/solver.h"
#include "core/special/line_plan.h"
#include "core/special/sequencing.h"
#include "gtest/gtest.h"
#include "tests/core/paper/plain_paper.h"
#include "tests/core/special/plain_plans.h"
#include "tests/support/fake_clock.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/sweep.h"

namespace fabsched::paper {
namespace {

// A search with no bound beside it, so that only its own limits stop it.
struct LoneSearch {
  LoneSearch(const Problem& problem, const SolveOptions& options)
      : whole(Instance::From(problem)), method(MakePaperSearch(whole, options, incumbent)) {}

  Progress Finish() const {
    while (method->RunSlice() != SliceResult::kFinished) std::this_thread::yield();
    return incumbent.snapshot().progress;
  }

  LinePlan plan() const { return ToLinePlan(whole, incumbent.snapshot().best->plan); }

  Instance whole;
  PlainInstance instance = PlainInstance::From(whole);
  FakeClock clock;
  Incumbent incumbent{whole, /*gap_limit=*/0, clock, absl::ZeroDuration()};
  std::unique_ptr<SearchMethod> method;
};

class PaperAlgorithm : public testing::TestWithParam<Algorithm> {
 protected:
  static SolveOptions Options(int population, int generations) {
    return {.algorithm = GetParam(),
            .eda_de = {.population_size = population},
            .generation_limit = generations};
  }
};

TEST_P(PaperAlgorithm, ObeysTheWholeModel) {
  for (int seed = 0; seed < SweepLength(150); ++seed) {
    const Problem problem = RandomProblem(seed, seed % 25);
    SolveOptions options = Options(4 + seed % 5, 4);
    options.seed = seed;
    options.sequencing_rule = static_cast<SequencingRule>(seed % 3);
    const absl::StatusOr<SolveResult> result = Solve(problem, options);
    ASSERT_TRUE(result.ok()) << result.status();
    ASSERT_TRUE(IsFeasible(problem, result->schedule)) << "seed " << seed;
  }
}

TEST_P(PaperAlgorithm, FindsTheBestCutOfASmallProblemUnderEachRule) {
  for (const auto rule : {SequencingRule::kSnpt, SequencingRule::kLnpt, SequencingRule::kJohnson}) {
    SolveOptions options = Options(160, 15);
    options.sequencing_rule = rule;
    const LoneSearch search(PaperProblem(1, 12, 3, 2), options);
    EXPECT_EQ(search.Finish().makespan,
              BestOfAllCuts(search.instance, SequenceJobs(search.instance, rule)));
  }
}

TEST_P(PaperAlgorithm, NeverBeatsItsEncodingEvenThroughTheSolver) {
  for (const int jobs : {5, 20}) {
    const Problem problem = PaperProblem(2, jobs, 2, 2);
    const PlainInstance instance = PlainOf(problem);
    EXPECT_EQ(Solve(problem, Options(160, 3))->schedule.makespan,
              BestOfAllCuts(instance, SequenceJobs(instance, SequencingRule::kSnpt)));
  }
}

TEST_P(PaperAlgorithm, ImprovesOnItsRandomPopulationAndCreditsItsOwnOperators) {
  const Problem problem = PaperProblem(3, 40, 6, 6);
  SolveOptions population_only = Options(20, 0);
  population_only.work_limit = 20;
  const Progress progress = LoneSearch(problem, Options(20, 60)).Finish();
  EXPECT_LT(progress.makespan, LoneSearch(problem, population_only).Finish().makespan);

  const Algorithm algorithm = GetParam();
  const bool hybrid = algorithm == Algorithm::kPaperEdaDe;
  EXPECT_EQ(progress.improvements.eda > 0, hybrid || algorithm == Algorithm::kPaperEda);
  EXPECT_EQ(progress.improvements.de > 0, hybrid || algorithm == Algorithm::kPaperDe);
  EXPECT_EQ(progress.improvements.local_search > 0, algorithm == Algorithm::kPaperVns);
}

TEST_P(PaperAlgorithm, StopsExactlyAtTheWorkLimit) {
  for (const int limit : {1, 9, 10, 11, 333}) {
    SolveOptions options = Options(10, 0);
    options.work_limit = limit;
    const Progress progress = LoneSearch(PaperProblem(4, 15, 3, 2), options).Finish();
    EXPECT_EQ(progress.stop_reason, StopReason::kWorkLimit);
    EXPECT_EQ(progress.evaluations, limit);
  }
}

TEST_P(PaperAlgorithm, StopsAfterItsGenerationsWhichAre250ByDefault) {
  for (const int limit : {0, 1, 7}) {
    const Progress progress = LoneSearch(PaperProblem(5, 10, 2, 2), Options(4, limit)).Finish();
    EXPECT_EQ(progress.stop_reason, StopReason::kGenerationLimit);
    EXPECT_EQ(progress.generation, limit == 0 ? 250 : limit);
  }
}

TEST_P(PaperAlgorithm, TheSeedDecidesTheResultAloneOrOnThreads) {
  const Problem problem = PaperProblem(6, 60, 12, 4);
  SolveOptions options = Options(30, 8);
  const LoneSearch alone(problem, options);
  const Progress progress = alone.Finish();
  const LoneSearch shared(problem, options);
  {
    const std::jthread other([&] { shared.Finish(); });
    EXPECT_EQ(shared.Finish().evaluations, progress.evaluations);
  }
  EXPECT_EQ(shared.plan(), alone.plan());

  options.seed = 1;
  EXPECT_NE(LoneSearch(problem, options).Finish().makespan, progress.makespan);
}

TEST_P(PaperAlgorithm, TakesExtremeParameters) {
  for (const EdaDeParameters& parameters :
       {EdaDeParameters{4, 1e-9, 1e-300, 2, 1}, EdaDeParameters{4, 1, 1, 1e-9, 0}}) {
    const Problem problem = PaperProblem(7, 3, 40, 2);
    const SolveOptions options = {.algorithm = GetParam(), .eda_de = parameters};
    const LoneSearch search(problem, options);
    EXPECT_EQ(search.Finish().generation, 250);
    EXPECT_TRUE(IsFeasiblePlan(problem, search.plan()));
  }
}

std::string NameOfAlgorithm(const testing::TestParamInfo<Algorithm>& test) {
  return std::array{"EdaDe", "Eda", "De", "Pso", "Vns", "Cuckoo"}[test.index];
}

INSTANTIATE_TEST_SUITE_P(, PaperAlgorithm,
                         testing::Values(Algorithm::kPaperEdaDe, Algorithm::kPaperEda,
                                         Algorithm::kPaperDe, Algorithm::kPaperPso,
                                         Algorithm::kPaperVns, Algorithm::kPaperCuckoo),
                         NameOfAlgorithm);

constexpr SolveOptions kPublished = {.algorithm = Algorithm::kPaperEdaDe};

TEST(PaperSearch, WithThePapersParametersFindsTheBestCuts) {
  const LoneSearch search(PaperProblem(8, 40, 3, 3), kPublished);
  const Progress progress = search.Finish();
  EXPECT_EQ(progress.evaluations, 160 + 250 * 2 * 160);
  EXPECT_EQ(progress.makespan,
            BestOfAllCuts(search.instance, SequenceJobs(search.instance, SequencingRule::kSnpt)));
}

TEST(PaperSearch, OffersEvenRunsAtOnce) {
  const LoneSearch search(PaperProblem(9, 30, 3, 2), kPublished);
  EXPECT_EQ(
      search.plan(),
      PlainDecode(search.instance, SequenceJobs(search.instance, SequencingRule::kSnpt), {10, 20}));
}

TEST(PaperSearch, LeavesABetterWarmStartStanding) {
  const Instance whole = Instance::From(PaperProblem(10, 30, 2, 2));
  const PlainInstance instance = PlainInstance::From(whole);
  std::vector<int> fastest_wear_first = instance.free_jobs;
  std::ranges::sort(fastest_wear_first, {}, [&](int job) { return -instance.jobs[job].rate; });
  const LinePlan warm_start = PlainDecode(instance, fastest_wear_first, {15});
  Incumbent incumbent(whole, /*gap_limit=*/0, SteadyClock(), SteadyClock().Now());
  incumbent.Offer(ToPlan(whole, warm_start), Operator::kNone);
  const auto method = MakePaperSearch(whole, kPublished, incumbent);
  EXPECT_EQ(method->RunSlice(), SliceResult::kWorked);
  EXPECT_EQ(incumbent.snapshot().best->plan, ToPlan(whole, warm_start));
}

TEST(PaperSearch, AtTheLargestSizeAnEvaluationTakesSeveralSlicesAndAStopIsPrompt) {
  const Problem problem = PaperProblem(11, kMaxJobs, kMaxMachinesPerStage, kMaxMachinesPerStage);
  LoneSearch search(problem, kPublished);
  int slices = 0;
  for (; search.incumbent.snapshot().progress.evaluations == 0; ++slices) {
    ASSERT_EQ(search.method->RunSlice(), SliceResult::kWorked);
  }
  EXPECT_GT(slices, 5);
  search.incumbent.Stop(StopReason::kInterrupted);
  EXPECT_EQ(search.method->RunSlice(), SliceResult::kFinished);
  EXPECT_TRUE(IsFeasiblePlan(problem, search.plan()));
}

}  // namespace
}  // namespace fabsched::paper
