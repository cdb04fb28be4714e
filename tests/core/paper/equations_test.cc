// Eq. 4.1 to 4.5, worked by hand.

#include <algorithm>
#include <array>
#include <vector>

#include "core/paper/differential.h"
#include "core/paper/flag_model.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace fabsched::paper {
namespace {

using ::testing::DoubleNear;
using ::testing::FloatNear;
using ::testing::Pointwise;

// Of five places. The elite, half of it, has its separators at {1, 3} and {2, 3}.
Population FourRankedMembers() {
  Population population;
  population.Add({.separators = {0, 4}, .makespan = 30});
  population.Add({.separators = {2, 3}, .makespan = 20});
  population.Add({.separators = {0, 1}, .makespan = 40});
  population.Add({.separators = {1, 3}, .makespan = 10});
  population.Rank();
  return population;
}

FlagModel ModelOfFourMembers(double learning_rate) {
  FlagModel model({.job_count = 3, .separator_count = 2},
                  {.population_size = 4, .elite_share = 0.5, .learning_rate = learning_rate});
  model.Learn(FourRankedMembers());
  return model;
}

std::vector<double> WeightsOf(const FlagModel& model) {
  return {model.weights().begin(), model.weights().end()};
}

TEST(FlagModel, LearnsByEquations41And42) {
  // It starts at 0, 1/4, 1/4, 1/2, 0. Eq. 4.2 sums to 0, 1, 2, 2, 2 over the elite, and divided by
  // i * 2 that is 0, 1/4, 1/3, 1/4, 1/5. Each update goes a quarter of the way there.
  FlagModel model = ModelOfFourMembers(0.25);
  EXPECT_THAT(WeightsOf(model), Pointwise(DoubleNear(1e-12), {0.0, 0.25, 13.0 / 48, 0.4375, 0.05}));
  model.Learn(FourRankedMembers());
  EXPECT_THAT(WeightsOf(model),
              Pointwise(DoubleNear(1e-12), {0.0, 0.25, 55.0 / 192, 0.390625, 0.0875}));
}

TEST(FlagModel, DrawsExactlyTheSeparatorsInProportionAndWithoutReplacement) {
  constexpr int kSamples = 40'000;
  FlagModel model = ModelOfFourMembers(0.25);
  Random random(1);
  std::array<std::array<double, 5>, 5> frequency = {};
  Keys keys;
  for (int sample = 0; sample < kSamples; ++sample) {
    model.Sample(random, keys);
    ASSERT_EQ(std::ranges::count(keys, 1.0F), 2);
    const Separators places = FindSeparators(keys, 2);
    frequency[places[0]][places[1]] += 1.0 / kSamples;
  }
  const std::vector<double> w = WeightsOf(model);
  const double total = w[1] + w[2] + w[3] + w[4];
  for (int a = 0; a < 5; ++a) {
    for (int b = a + 1; b < 5; ++b) {
      const double in_either_order =
          w[a] * w[b] / total * (1 / (total - w[a]) + 1 / (total - w[b]));
      EXPECT_NEAR(frequency[a][b], in_either_order, a == 0 ? 0 : 0.01) << a << ", " << b;
    }
  }
}

TEST(Differential, MutatesByEquation43) {
  Keys mutant;
  Mutate({0.5F, 0.2F, 0.9F, 0.1F}, {0.7F, 0.8F, 1.0F, 0.0F}, {0.6F, 0.1F, 0.9F, 0.0F},
         {0.2F, 0.3F, 0.1F, 0.8F}, 0.5, mutant);
  // The last two would be 1.35 and -0.35, so they go half way to the edge.
  EXPECT_THAT(mutant, Pointwise(FloatNear(1e-6F), {0.8F, 0.4F, 0.95F, 0.05F}));
}

TEST(Differential, CrossesOverByEquations44And45) {
  Random draws(0);
  for (const double draw : {0.883, 0.432, 0.026, 0.971}) ASSERT_NEAR(draws.Unit(), draw, 0.001);
  const auto trial_at = [](double rate) {
    Random random(0);
    Keys keys = {0.5F, 0.6F, 0.7F, 0.8F};
    CrossOver({0.1F, 0.2F, 0.3F, 0.4F}, rate, random, keys);
    return keys;
  };
  EXPECT_EQ(trial_at(0), (Keys{0.1F, 0.2F, 0.3F, 0.4F}));
  EXPECT_EQ(trial_at(0.5), (Keys{0.1F, 0.6F, 0.7F, 0.4F}));
  EXPECT_EQ(trial_at(1), (Keys{0.5F, 0.6F, 0.7F, 0.8F}));
}

TEST(Differential, DrawsThreeOtherMembers) {
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    EXPECT_THAT(DrawOthers(2, 4, random), testing::UnorderedElementsAre(0, 1, 3));
  }
}

}  // namespace
}  // namespace fabsched::paper
