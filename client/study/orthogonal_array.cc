#include "client/study/orthogonal_array.h"

#include <algorithm>
#include <string_view>

#include "client/study/statistics.h"

namespace fabsched::client::study {
namespace {

constexpr std::array<std::string_view, kDesignRows> kL16 = {"11111", "12222", "13333", "14444",  //
                                                            "21234", "22143", "23412", "24321",  //
                                                            "31342", "32431", "33124", "34213",  //
                                                            "41423", "42314", "43241", "44132"};

constexpr int kRowsPerLevel = kDesignRows / kLevelCount;

FactorEffect EffectOf(int factor, std::span<const double> responses) {
  FactorEffect effect;
  for (int row = 0; row < kDesignRows; ++row) {
    effect.level_means[LevelOf(row, factor)] += responses[row] / kRowsPerLevel;
  }
  const auto [least, most] = std::ranges::minmax(effect.level_means);
  effect.delta = NearlyEqual(least, most) ? 0 : most - least;
  return effect;
}

}  // namespace

int LevelOf(int row, int factor) { return kL16[row][factor] - '1'; }

std::array<FactorEffect, kFactorCount> FactorEffects(std::span<const double> responses) {
  std::array<FactorEffect, kFactorCount> effects;
  for (int factor = 0; factor < kFactorCount; ++factor) {
    effects[factor] = EffectOf(factor, responses);
  }
  // Deltas are differences of means, so their rounding errors are on the scale of the means.
  const double scale = Mean(responses);
  for (FactorEffect& effect : effects) {
    for (const FactorEffect& other : effects) {
      if (PercentAbove(scale + other.delta, scale + effect.delta) > 0) ++effect.rank;
    }
  }
  return effects;
}

}  // namespace fabsched::client::study
