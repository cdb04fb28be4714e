// Taguchi's L16 design for five factors of four levels, and its analysis.
#pragma once

#include <array>
#include <span>

namespace fabsched::client::study {

inline constexpr int kFactorCount = 5;
inline constexpr int kLevelCount = 4;
inline constexpr int kDesignRows = 16;

// The level of a factor in a row of Table 4. All three count from 0.
int LevelOf(int row, int factor);

// A column of Table 5.
struct FactorEffect {
  std::array<double, kLevelCount> level_means = {};
  double delta = 0;  // The range of the means.
  int rank = 1;      // By falling delta. Equal deltas share a rank.
};

// `responses` has one value for each row of the design.
std::array<FactorEffect, kFactorCount> FactorEffects(std::span<const double> responses);

}  // namespace fabsched::client::study
