#include "client/study/convergence.h"

#include <algorithm>
#include <array>

#include "client/study/compare.h"

namespace fabsched::client::study {
namespace {

constexpr std::array<Shape, 6> kFigure7Shapes = {
    {{30, 3, 3}, {40, 2, 2}, {60, 2, 3}, {80, 3, 3}, {90, 2, 3}, {100, 2, 3}}};
constexpr std::array kCheckpoints = {0, 1, 2, 5, 10, 25, 50, 100, kGenerations};
constexpr int kPaperPopulationSize = 160;
constexpr int kRunsPerCurve = 5;

// Those of the figure's problems that the comparison has, or else one other of its problems.
std::vector<Shape> ShapesToPlot(const std::vector<int>& job_counts) {
  std::vector<Shape> shapes;
  for (const Shape& shape : kFigure7Shapes) {
    if (std::ranges::count(job_counts, shape.jobs) > 0) shapes.push_back(shape);
  }
  if (shapes.empty()) shapes.push_back({job_counts.front(), 3, 3});
  return shapes;
}

Series RunsUpTo(int generation, v1::Algorithm algorithm, int runs) {
  Series series(algorithm, runs);
  if (algorithm == v1::ALGORITHM_EDA_DE) {  // It gets the same share of its budget.
    series.options.set_work_limit(
        std::max<int64_t>(1, kDefaultWorkLimit * generation / kGenerations));
  } else if (generation == 0) {  // The random population.
    series.options.set_work_limit(kPaperPopulationSize);
  } else {
    series.options.set_generation_limit(generation);
  }
  return series;
}

}  // namespace

std::vector<Case> PlanConvergence(const Settings& settings) {
  std::vector<Case> cases;
  for (const Shape& shape : ShapesToPlot(settings.job_counts)) {
    Case& problem = cases.emplace_back(shape, settings);
    for (const v1::Algorithm algorithm : kAlgorithms) {
      for (const int generation : kCheckpoints) {
        problem.series.push_back(
            RunsUpTo(generation, algorithm, std::min(settings.runs, kRunsPerCurve)));
      }
    }
  }
  return cases;
}

std::vector<Table> AnalyseConvergence(std::span<const Case> cases) {
  Table table = {"convergence", CaseColumns({"algorithm", "generation", "runs", "mean"})};
  for (const Case& problem : cases) {
    size_t point = 0;
    for (const Series& series : problem.series) {
      table.rows.push_back(
          problem.Describe({series.AlgorithmName(), kCheckpoints[point++ % kCheckpoints.size()],
                            std::ssize(series.outcomes), series.Mean()}));
    }
  }
  return {table};
}

}  // namespace fabsched::client::study
