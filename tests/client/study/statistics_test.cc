#include "client/study/statistics.h"

#include <cmath>
#include <numbers>
#include <vector>

#include "client/study/orthogonal_array.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace fabsched::client::study {
namespace {

using Sample = std::vector<double>;

TEST(TTest, AgreesWithWelchsTestOfStudentsSleepData) {
  const TTest test = CompareMeans(Sample{0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0},
                                  Sample{1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4});
  EXPECT_NEAR(test.p, 0.07939, 1e-5);
  EXPECT_EQ(test.h, 0);
}

TEST(TTest, SaysWhichMeanIsLower) {
  // With two degrees of freedom, p = 1 - t / sqrt(2 + t^2); here t^2 = 50.
  const Sample low = {1, 3};
  const Sample high = {11, 13};
  EXPECT_NEAR(CompareMeans(low, high).p, 1 - std::sqrt(50.0 / 52), 1e-12);
  EXPECT_EQ(CompareMeans(low, high).h, 1);
  EXPECT_EQ(CompareMeans(high, low).h, -1);
}

TEST(TTest, TakesItsFreedomFromTheOnlySampleThatVaries) {
  // With one degree of freedom, p = 1 - 2 atan(t) / pi; here t = 2.
  EXPECT_NEAR(CompareMeans(Sample{5, 5, 5}, Sample{6, 8}).p,
              1 - 2 * std::atan(2) / std::numbers::pi, 1e-12);
}

TEST(TTest, JudgesSamplesThatDoNotVaryByTheirValues) {
  const Sample same(20, 137.419);
  const Sample rounded(20, std::nextafter(137.419, 200.0));
  const Sample longer(20, 137.42);
  EXPECT_THAT(CompareMeans(same, same), testing::FieldsAre(1, 0));
  EXPECT_THAT(CompareMeans(same, rounded), testing::FieldsAre(1, 0));
  EXPECT_THAT(CompareMeans(same, longer), testing::FieldsAre(0, 1));
}

TEST(Taguchi, EveryPairOfLevelsMeetsOnceInEveryPairOfFactors) {
  for (int one = 0; one < kFactorCount; ++one) {
    for (int other = one + 1; other < kFactorCount; ++other) {
      std::vector<int> meetings(kDesignRows);
      for (int row = 0; row < kDesignRows; ++row) {
        ++meetings[kLevelCount * LevelOf(row, one) + LevelOf(row, other)];
      }
      EXPECT_THAT(meetings, testing::Each(1));
    }
  }
}

TEST(Taguchi, Table4GivesTable5) {
  const Sample table4 = {30.780, 43.662, 67.571, 44.044, 41.560, 41.869, 37.168, 42.825,
                         58.614, 27.779, 46.143, 30.067, 40.473, 29.045, 31.106, 26.484};
  const std::vector<FactorEffect> table5 = {
      {{46.51, 40.86, 40.65, 31.78}, 14.74, 1},
      {{42.86, 35.59, 45.50, 35.86}, 9.91, 5},
      {{36.32, 36.60, 49.51, 37.37}, 13.19, 2},
      {{31.77, 43.28, 40.85, 43.91}, 12.14, 3},  // The paper misprints 43.28 as 43.25.
      {{33.12, 41.48, 45.00, 40.20}, 11.87, 4},
  };
  constexpr double kHalfLastDigit = 0.005001;
  const auto effects = FactorEffects(table4);
  for (int factor = 0; factor < kFactorCount; ++factor) {
    SCOPED_TRACE(factor);
    EXPECT_THAT(effects[factor].level_means, testing::Pointwise(testing::DoubleNear(kHalfLastDigit),
                                                                table5[factor].level_means));
    EXPECT_NEAR(effects[factor].delta, table5[factor].delta, kHalfLastDigit);
    EXPECT_EQ(effects[factor].rank, table5[factor].rank);
  }
}

TEST(Taguchi, FactorsOfEqualEffectShareARank) {
  Sample responses(kDesignRows);
  for (int row = 0; row < kDesignRows; ++row) responses[row] = 100.1 + 0.3 * LevelOf(row, 2);
  const auto effects = FactorEffects(responses);
  for (int factor = 0; factor < kFactorCount; ++factor) {
    EXPECT_EQ(effects[factor].rank, factor == 2 ? 1 : 2);
    EXPECT_EQ(effects[factor].delta > 0, factor == 2);
  }
}

}  // namespace
}  // namespace fabsched::client::study
