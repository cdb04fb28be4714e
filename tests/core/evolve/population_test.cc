#include "core/evolve/population.h"

#include <memory>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/support/problems.h"

namespace fabsched {
namespace {

using ::testing::ElementsAre;

// Its schedule is one number, which is its energy and its only step's machine.
struct NumberMember final : Member {
  explicit NumberMember(std::vector<NumberMember*>& members) : all(members) { all.push_back(this); }

  Pace pace() const override { return {}; }
  std::unique_ptr<Member> Clone() const override { return std::make_unique<NumberMember>(all); }
  void Become(const Member& other) override { number = other.energy(); }
  void Begin(const Stint& given) override { stint = given; }
  int64_t Anneal(int64_t moves) override { return moves; }
  double energy() const override { return number; }
  void ReadTraits(Traits& traits) const override {
    traits = {{.machine = static_cast<int>(number)}};
  }
  std::optional<Find> TakeFind() override { return std::nullopt; }
  std::span<const Change> changes() const override { return own_changes; }
  void Adopt(const Change& change, double /*tolerance*/) override { number += change.rise; }

  std::vector<NumberMember*>& all;
  double number = 0;
  Stint stint;
  std::vector<Change> own_changes;
};

class PopulationTest : public testing::Test {
 protected:
  void Found(const std::vector<double>& numbers, const EdaDeParameters& parameters) {
    population_.emplace(std::make_unique<NumberMember>(members_), numbers.size(), parameters,
                        incumbent_, 1, 0);
    for (size_t index = 0; index < numbers.size(); ++index)
      members_[index]->number = numbers[index];
  }

  void RunGeneration(int windows) {
    for (Task* task : population_->Assign({.windows = windows, .moves = 10}, {})) task->Continue();
  }

  std::vector<double> Numbers() const {
    std::vector<double> numbers;
    numbers.reserve(members_.size());
    for (const NumberMember* member : members_) numbers.push_back(member->number);
    return numbers;
  }

  const Instance instance_ = Instance::From(PaperProblem(1, 1, 1, 1));
  Incumbent incumbent_{instance_, 0, SteadyClock(), SteadyClock().Now()};
  std::vector<NumberMember*> members_;
  std::optional<Population> population_;
};

TEST_F(PopulationTest, CopiesOfTheEliteReplaceTheWorst) {
  Found({5, 1, 9, 3, 7}, {.elite_share = 0.4});
  RunGeneration(0);
  EXPECT_EQ(population_->TakeMovesTried(), 10);
  ASSERT_TRUE(population_->Rank());
  population_->Select(2);
  EXPECT_THAT(Numbers(), ElementsAre(5, 1, 1, 3, 3));
}

TEST_F(PopulationTest, TheModelProposesOnlyTheElitesTraits) {
  Found({5, 1, 9, 3}, {.elite_share = 0.25});
  RunGeneration(0);
  ASSERT_TRUE(population_->Rank());
  population_->Learn();
  RunGeneration(0);
  Random random(1);
  for (int draw = 0; draw < 20; ++draw)
    EXPECT_EQ(members_[0]->stint.model->Draw(0, random).machine, 1);
}

TEST_F(PopulationTest, TheDifferentialStepAddsUpWhatEachWindowGained) {
  Found({100, 100, 100}, {});
  RunGeneration(3);
  for (const NumberMember* member : members_) EXPECT_DOUBLE_EQ(member->stint.window.width, 1.0 / 3);
  members_[0]->number = 99;
  members_[1]->own_changes = {{.rise = -2}, {.rise = -4}};
  members_[2]->own_changes = {{.rise = -8}};
  population_->AddDifferences();
  population_->Converge(3);
  EXPECT_THAT(Numbers(), ElementsAre(85, 85, 85));
}

TEST_F(PopulationTest, ACrossoverRateOfNothingCarriesNoChange) {
  Found({100, 100}, {.crossover_rate = 0});
  RunGeneration(2);
  members_[1]->own_changes = {{.rise = -2}};
  population_->AddDifferences();
  EXPECT_EQ(members_[0]->number, 100);
}

TEST(EliteModelTest, ForgetsAtItsLearningRate) {
  constexpr int kSteps = 2000;
  Random random(1);
  EliteModel model;
  const Traits first(kSteps, {.machine = 1});
  const Traits second(kSteps, {.machine = 2});
  model.Learn({&first, 1}, 0.3, random);
  model.Learn({&second, 1}, 0.3, random);
  int newer = 0;
  for (int step = 0; step < kSteps; ++step) newer += model.Draw(step, random).machine == 2;
  EXPECT_NEAR(newer, 0.3 * kSteps, 0.04 * kSteps);
}

}  // namespace
}  // namespace fabsched
