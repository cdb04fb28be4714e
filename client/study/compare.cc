#include "client/study/compare.h"

#include <algorithm>
#include <limits>
#include <set>

#include "absl/strings/str_cat.h"
#include "client/study/statistics.h"

namespace fabsched::client::study {
namespace {

// What the runs of all algorithms together have shown of a problem.
struct Yardsticks {
  double best_known = std::numeric_limits<double>::infinity();
  double paper_best = std::numeric_limits<double>::infinity();  // Of the paper's six alone.
  double lower_bound = 0;
};

Yardsticks FindYardsticks(const Case& problem) {
  Yardsticks found;
  for (const Series& series : problem.series) {
    found.best_known = std::min(found.best_known, series.Best());
    if (series.options.algorithm() != v1::ALGORITHM_EDA_DE) {
      found.paper_best = std::min(found.paper_best, series.Best());
    }
    found.lower_bound =
        std::max(found.lower_bound, std::ranges::max(series.Values(&Outcome::lower_bound)));
  }
  return found;
}

constexpr std::array kMeasureColumns = {"best",        "mean",   "rpd_percent", "paper_rpd_percent",
                                        "gap_percent", "seconds"};

// One algorithm on one problem.
struct Score {
  std::array<double, kMeasureColumns.size()> measures;
  TTest test;  // Of the published EDA-DE against it.
};

Score ScoreOf(const Case& problem, size_t algorithm) {
  const Series& series = problem.series[algorithm];
  const auto [best_known, paper_best, lower_bound] = FindYardsticks(problem);
  const double mean = series.Mean();
  return {
      .measures = {series.Best(), mean, PercentAbove(mean, best_known),
                   PercentAbove(mean, paper_best), PercentAbove(mean, lower_bound),
                   series.Mean(&Outcome::seconds)},
      .test = CompareMeans(problem.series.front().Values(&Outcome::makespan),
                           series.Values(&Outcome::makespan)),
  };
}

Table ListRuns(std::span<const Case> cases) {
  Table table = {"compare_runs", CaseColumns({"problem_seed", "algorithm", "seed", "makespan",
                                              "lower_bound", "seconds", "evaluations"})};
  for (const Case& problem : cases) {
    for (const Series& series : problem.series) {
      int seed = 0;
      for (const Outcome& run : series.outcomes) {
        table.rows.push_back(
            problem.Describe({problem.seed, series.AlgorithmName(), ++seed, run.makespan,
                              run.lower_bound, run.seconds, run.evaluations}));
      }
    }
  }
  return table;
}

Table ScoreProblems(std::span<const Case> cases) {
  Table table = {"compare", CaseColumns({"algorithm", "p", "h"})};
  table.columns.insert(table.columns.end(), kMeasureColumns.begin(), kMeasureColumns.end());
  for (const Case& problem : cases) {
    for (size_t algorithm = 0; algorithm < kAlgorithms.size(); ++algorithm) {
      const auto [measures, test] = ScoreOf(problem, algorithm);
      Row row = problem.Describe({problem.series[algorithm].AlgorithmName(), test.p, test.h});
      row.insert(row.end(), measures.begin(), measures.end());
      table.rows.push_back(row);
    }
  }
  return table;
}

Row SummarizeAlgorithm(std::span<const Case> cases, size_t algorithm) {
  std::vector<Score> scores;
  for (const Case& problem : cases) scores.push_back(ScoreOf(problem, algorithm));
  Row row = {cases.front().series[algorithm].AlgorithmName()};
  for (size_t measure = 0; measure < kMeasureColumns.size(); ++measure) {
    double total = 0;
    for (const Score& score : scores) total += score.measures[measure];
    row.emplace_back(total / static_cast<double>(scores.size()));
  }
  for (const int h : {-1, 1}) {
    row.emplace_back(std::ranges::count(scores, h, [](const Score& one) { return one.test.h; }));
  }
  return row;
}

Table SummarizeComparison(std::span<const Case> cases) {
  Table table = {
      .name = "compare_summary",
      .columns = {"algorithm"},
      .headline = absl::StrCat("Algorithms: means over ", cases.size(),
                               " problems, and t-tests won and lost against paper-eda-de")};
  table.columns.insert(table.columns.end(), kMeasureColumns.begin(), kMeasureColumns.end());
  table.columns.insert(table.columns.end(), {"won", "lost"});
  for (size_t algorithm = 0; algorithm < kAlgorithms.size(); ++algorithm) {
    table.rows.push_back(SummarizeAlgorithm(cases, algorithm));
  }
  return table;
}

}  // namespace

std::vector<Case> PlanComparison(const Settings& settings) {
  std::vector<Case> cases;
  for (const int jobs : std::set(settings.job_counts.begin(), settings.job_counts.end())) {
    for (const Shape shape : {Shape{jobs, 2, 2}, {jobs, 2, 3}, {jobs, 3, 2}, {jobs, 3, 3}}) {
      Case& problem = cases.emplace_back(shape, settings);
      for (const v1::Algorithm algorithm : kAlgorithms) {
        problem.series.emplace_back(algorithm, settings.runs);
      }
      problem.series.back().options.set_work_limit(kDefaultWorkLimit);
    }
  }
  return cases;
}

std::vector<Table> AnalyseComparison(std::span<const Case> cases) {
  return {SummarizeComparison(cases), ScoreProblems(cases), ListRuns(cases)};
}

}  // namespace fabsched::client::study
