#include "client/study/taguchi.h"

#include <algorithm>
#include <array>
#include <utility>

#include "client/study/compare.h"
#include "client/study/orthogonal_array.h"

namespace fabsched::client::study {
namespace {

struct Factor {
  const char* name;
  std::array<double, kLevelCount> levels;
};

// Table 3.
constexpr std::array<Factor, kFactorCount> kFactors = {{
    {"population_size", {40, 80, 120, 160}},
    {"elite_share", {0.1, 0.2, 0.3, 0.4}},
    {"learning_rate", {0.1, 0.2, 0.3, 0.4}},
    {"mutation_factor", {0.2, 0.4, 0.6, 0.8}},
    {"crossover_rate", {0.3, 0.5, 0.7, 0.9}},
}};

constexpr Shape kTuningShape = {30, 3, 2};
constexpr int kRunsPerRow = 10;

// The problem has 496 ways to cut, and the paper's 250 generations may find the best under any
// parameters. So the design is also run for one generation, where they can still make a difference.
constexpr std::array kGenerationLimits = {kGenerations, 1};

double ValueOf(int row, int factor) { return kFactors[factor].levels[LevelOf(row, factor)]; }

void SetParameters(int row, v1::EdaDeParameters& parameters) {
  parameters.set_population_size(static_cast<int>(ValueOf(row, 0)));
  parameters.set_elite_share(ValueOf(row, 1));
  parameters.set_learning_rate(ValueOf(row, 2));
  parameters.set_mutation_factor(ValueOf(row, 3));
  parameters.set_crossover_rate(ValueOf(row, 4));
}

void AddDesignRows(int64_t generations, std::span<const double> responses, Table& design) {
  for (int row = 0; row < kDesignRows; ++row) {
    Row& cells = design.rows.emplace_back(Row{generations, row + 1});
    for (int factor = 0; factor < kFactorCount; ++factor) cells.emplace_back(ValueOf(row, factor));
    cells.emplace_back(responses[row]);
  }
}

void AddEffectRows(int64_t generations, std::span<const double> responses, Table& effects) {
  int factor = 0;
  for (const auto& [means, delta, rank] : FactorEffects(responses)) {
    effects.rows.push_back({kFactors[factor++].name, generations, means[0], means[1], means[2],
                            means[3], delta, rank});
  }
}

}  // namespace

std::vector<Case> PlanTaguchi(const Settings& settings) {
  std::vector<Case> cases;
  for (const int generations : kGenerationLimits) {
    Case& problem = cases.emplace_back(kTuningShape, settings);
    for (int row = 0; row < kDesignRows; ++row) {
      Series& series = problem.series.emplace_back(v1::ALGORITHM_PAPER_EDA_DE,
                                                   std::min(settings.runs, kRunsPerRow));
      series.options.set_generation_limit(generations);
      SetParameters(row, *series.options.mutable_eda_de());
    }
  }
  return cases;
}

std::vector<Table> AnalyseTaguchi(std::span<const Case> cases) {
  Table design = {"taguchi", {"generations", "experiment"}};
  for (const Factor& factor : kFactors) design.columns.emplace_back(factor.name);
  design.columns.emplace_back("mean");
  Table effects = {
      .name = "taguchi_response",
      .columns = {"factor", "generations", "level1", "level2", "level3", "level4", "delta", "rank"},
      .headline = "Parameters of paper-eda-de: mean makespan at each level"};
  for (const Case& problem : cases) {
    std::vector<double> responses(kDesignRows);
    std::ranges::transform(problem.series, responses.begin(),
                           [](const Series& series) { return series.Mean(); });
    const int64_t generations = problem.series.front().options.generation_limit();
    AddDesignRows(generations, responses, design);
    AddEffectRows(generations, responses, effects);
  }
  return {std::move(effects), std::move(design)};
}

}  // namespace fabsched::client::study
