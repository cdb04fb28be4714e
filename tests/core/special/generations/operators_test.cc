#include <set>
#include <string>
#include <vector>

#include "core/special/generations/differential.h"
#include "core/special/generations/population.h"
#include "core/special/generations/probability_model.h"
#include "core/special/two_stage/construct/dispatch.h"
#include "core/special/two_stage/search/annealer.h"
#include "core/special/two_stage/search/offspring.h"
#include "core/special/two_stage/search/tighten.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/core/special/two_stage/search/search_case.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched::special::two_stage {
namespace {

using ::testing::ElementsAre;
using ::testing::FloatEq;

// Four jobs that go two to a batch, on one machine.
Problem FourJobs() {
  Problem problem{.stages = {{.capacity = 2, .machine_count = 1}}};
  for (const char* id : {"a", "b", "c", "d"}) {
    problem.jobs.push_back({.id = id, .stage_times = {id[0] - 96.0}, .size = 1});
  }
  return problem;
}

Member InOrder(const Instance& instance, std::vector<JobList> batches) {
  return Member::From(instance, DispatchInOrder(PlainInstance::From(instance), std::move(batches)));
}

std::set<std::set<int>> BatchesOf(const LinePlan& plan) {
  std::set<std::set<int>> batches;
  for (const JobList& jobs : plan.batches) batches.emplace(jobs.begin(), jobs.end());
  return batches;
}

LinePlan Assembled(const Instance& instance, const Blueprint& blueprint) {
  Random random(1);
  return AssemblePlain(PlainInstance::From(instance), blueprint, random);
}

LinePlan TighterPlan(const Instance& instance, const Member& parent, Random& random) {
  return AssemblePlain(PlainInstance::From(instance), Blueprint::Tighter(instance, parent), random);
}

TEST(DifferentialTest, MovesKeysByCurrentToPbest) {
  const Instance instance = Instance::From(FourJobs());
  // A job's key is 0.25 in the first batch and 0.75 in the second.
  const Member current = InOrder(instance, {{0, 1}, {2, 3}});
  const Member pbest = InOrder(instance, {{0, 2}, {1, 3}});
  const Member plus = InOrder(instance, {{2, 3}, {0, 1}});
  const DifferentialParents parents{current, pbest, plus, current};
  Random random(1);
  EXPECT_THAT(TrialKeys(instance, parents, 0.5, 1, random),
              ElementsAre(FloatEq(0.5), FloatEq(0.75), FloatEq(0.25), FloatEq(0.5)));
  EXPECT_THAT(TrialKeys(instance, parents, 0.5, 0, random), ElementsAre(0.25, 0.25, 0.75, 0.75));
}

TEST(DifferentialTest, TheChildTakesTheBatchesThatItsKeysPointTo) {
  const Instance instance = Instance::From(FourJobs());
  const Member current = InOrder(instance, {{0, 1}, {2, 3}});
  const Member pbest = InOrder(instance, {{0, 2}, {1, 3}});
  const DifferentialParents parents{current, pbest, current, current};
  Random random(1);
  EXPECT_EQ(BatchesOf(Assembled(instance, DifferentialChild(instance, parents, 1, 1, random))),
            BatchesOf(pbest.plan));
  EXPECT_EQ(BatchesOf(Assembled(instance, DifferentialChild(instance, parents, 1, 0, random))),
            BatchesOf(current.plan));
}

TEST(ProbabilityModelTest, LearnsMatesAtTheLearningRate) {
  const Instance instance = Instance::From(FourJobs());
  const std::vector<Member> elite = {InOrder(instance, {{0, 1}, {2, 3}}),
                                     InOrder(instance, {{0, 2}, {1, 3}})};
  ProbabilityModel model(instance);
  Random random(1);
  model.Learn(elite, 0.2, random);
  EXPECT_DOUBLE_EQ(model.MateProbability(0, 1), 0.5);
  EXPECT_DOUBLE_EQ(model.MateProbability(0, 3), 0);
  model.Learn(std::span(elite).first(1), 0.2, random);
  EXPECT_NEAR(model.MateProbability(0, 1), 0.8 * 0.5 + 0.2, 1e-6);
  EXPECT_NEAR(model.MateProbability(0, 2), 0.8 * 0.5, 1e-6);
}

TEST(ProbabilityModelTest, SamplesAndProposesWhatItHasLearnt) {
  const Instance instance = Instance::From(FourJobs());
  const std::vector<Member> elite = {InOrder(instance, {{0, 3}, {1, 2}})};
  ProbabilityModel model(instance);
  Random random(1);
  model.Learn(elite, 1, random);
  EXPECT_EQ(BatchesOf(Assembled(instance, model.Sample(elite[0], random))),
            BatchesOf(elite[0].plan));
  PartnerTable partners(4);
  model.Propose(partners, random);
  EXPECT_EQ(partners.partner(0, 0), 3);
  EXPECT_EQ(partners.partner(1, 0), 2);
}

// One machine of capacity 10. A size above 10 stands for that less 10, in another family.
Instance JobsOfSizes(const std::vector<int>& sizes) {
  Problem problem{.stages = {{.capacity = 10, .machine_count = 1}}};
  for (const int size : sizes) {
    problem.jobs.push_back({.id = std::to_string(problem.jobs.size()),
                            .stage_times = {1},
                            .size = size % 10,
                            .family = size > 10 ? "other" : ""});
  }
  return Instance::From(problem);
}

TEST(TightenTest, FindsThePackingThatNoSingleMoveReaches) {
  const Instance instance = JobsOfSizes({6, 3, 5, 4, 7, 5});
  const Member loose = InOrder(instance, {{0, 1}, {2, 3}, {4}, {5}});
  ASSERT_TRUE(HasSpareBatch(PlainInstance::From(instance), loose.plan));
  for (int seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const LinePlan tight = TighterPlan(instance, loose, random);
    EXPECT_EQ(BatchesOf(tight), (std::set<std::set<int>>{{0, 3}, {1, 4}, {2, 5}}));
    EXPECT_FALSE(HasSpareBatch(PlainInstance::From(instance), tight));
  }
}

TEST(TightenTest, KeepsEveryBatchWhenTheRoomCannotBeUsed) {
  Random random(1);
  for (const std::vector<int>& sizes : {std::vector{6, 6, 6}, {2, 12, 9}}) {
    const Instance instance = JobsOfSizes(sizes);
    const Member member = InOrder(instance, {{0}, {1}, {2}});
    EXPECT_EQ(BatchesOf(TighterPlan(instance, member, random)), BatchesOf(member.plan));
  }
}

TEST(OperatorsTest, EveryChildIsFeasibleForTheWholeModel) {
  for (int seed = 0; seed < SweepLength(150); ++seed) {
    SCOPED_TRACE(seed);
    const SearchCase test(RandomProblem(seed, 1 + seed % 30));
    const Instance instance = Instance::From(test.problem);
    Random random(seed);
    std::vector<Member> members;
    for (int member = 0; member < 3; ++member) {
      Annealer annealer(test.space, test.likeness.table(), test.first, {0.2, 0.01, 500}, 0,
                        random());
      while (!annealer.done()) annealer.Continue();
      members.push_back(Member::From(instance, annealer.best()));
    }
    ProbabilityModel model(instance);
    model.Learn(members, 0.5, random);
    ASSERT_TRUE(test.Accepts(Assembled(instance, model.Sample(members[0], random))));
    ASSERT_TRUE(test.Accepts(Assembled(
        instance, DifferentialChild(instance, {members[0], members[1], members[2], members[0]}, 0.6,
                                    0.7, random))));
    ASSERT_TRUE(test.Accepts(TighterPlan(instance, members[2], random)));
    const auto batches = std::span(members[1].plan.batches).subspan(instance.started_count());
    ASSERT_TRUE(test.Accepts(Assembled(
        instance, Blueprint::Around(instance, batches.first(batches.size() / 2), members[0]))));
  }
}

TEST(PopulationTest, KeepsTheBestAndNoTwins) {
  Population population({.score = {.cost = 5}});
  population.Replace({{.score = {.cost = 7}},
                      {.score = {.cost = 3}},
                      {.score = {.cost = 3}},
                      {.score = {.cost = 9}}},
                     3);
  ASSERT_EQ(population.size(), 3);
  EXPECT_EQ(population.best().score.cost, 3);
  EXPECT_EQ(population[2].score.cost, 7);
  EXPECT_EQ(population.Elite(0.5).size(), 2);
  EXPECT_EQ(population.Elite(0.01).size(), 1);
}

}  // namespace
}  // namespace fabsched::special::two_stage
