#include "client/study/rules.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/study/statistics.h"

namespace fabsched::client::study {
namespace {

struct Rule {
  const char* name;
  v1::SequencingRule value;
};

constexpr std::array<Rule, 3> kRules = {{{"johnson", v1::SEQUENCING_RULE_JOHNSON},
                                         {"lnpt", v1::SEQUENCING_RULE_LNPT},
                                         {"snpt", v1::SEQUENCING_RULE_SNPT}}};

struct Sweep {
  const char* varied;
  std::array<Shape, 4> shapes;
};

// The paper gives only what each table varies; the rest of each shape is our choice.
constexpr std::array<Sweep, 3> kSweeps = {{
    {"size", {{{30, 2, 2}, {40, 2, 3}, {50, 3, 2}, {60, 3, 3}}}},
    {"jobs", {{{20, 2, 2}, {30, 2, 2}, {40, 2, 2}, {50, 2, 2}}}},
    {"machines", {{{30, 2, 2}, {30, 2, 3}, {30, 3, 2}, {30, 3, 3}}}},
}};

// From Table 9's ranges to this experiment's: times in [1, 2], and sizes 1 and 2.
void NarrowTimesAndSizes(v1::Problem& problem) {
  int number = 0;
  for (v1::Job& job : *problem.mutable_jobs()) {
    for (double& time : *job.mutable_stage_times()) time = 1 + (time - 1) / 9;
    job.set_size(1 + number++ % 2);
  }
}

double RuleRpd(const Case& problem, size_t rule) {
  const double best = std::ranges::min(problem.series, {}, &Series::Best).Best();
  return PercentAbove(problem.series[rule].Mean(), best);
}

bool HasLowestMean(const Case& problem, size_t rule) {
  const double mean = problem.series[rule].Mean();
  return std::ranges::all_of(
      problem.series, [&](const Series& other) { return PercentAbove(mean, other.Mean()) <= 0; });
}

Row SummarizeRule(std::span<const Case> cases, size_t rule) {
  const auto mean_of = [&](auto measure) {
    std::vector<double> values(cases.size());
    std::ranges::transform(cases, values.begin(), measure);
    return Mean(values);
  };
  return {kRules[rule].name,
          mean_of([&](const Case& problem) { return problem.series[rule].Best(); }),
          mean_of([&](const Case& problem) { return problem.series[rule].Mean(); }),
          mean_of([&](const Case& problem) { return RuleRpd(problem, rule); }),
          std::ranges::count_if(cases, [&](const Case& one) { return HasLowestMean(one, rule); })};
}

}  // namespace

std::vector<Case> PlanRules(const Settings& settings) {
  std::vector<Case> cases;
  int variant = 0;
  for (const auto& [varied, shapes] : kSweeps) {
    ++variant;
    for (const Shape& shape : shapes) {
      Case& problem = cases.emplace_back(shape, settings, variant);
      problem.group = varied;
      NarrowTimesAndSizes(problem.problem);
      for (const Rule& rule : kRules) {
        problem.series.emplace_back(v1::ALGORITHM_PAPER_EDA_DE, settings.runs)
            .options.set_sequencing_rule(rule.value);
      }
    }
  }
  return cases;
}

std::vector<Table> AnalyseRules(std::span<const Case> cases) {
  Table scores = {"rules", CaseColumns({"varied", "rule", "best", "mean", "rpd_percent"})};
  for (const Case& problem : cases) {
    for (size_t rule = 0; rule < kRules.size(); ++rule) {
      const Series& series = problem.series[rule];
      scores.rows.push_back(problem.Describe({problem.group, kRules[rule].name, series.Best(),
                                              series.Mean(), RuleRpd(problem, rule)}));
    }
  }
  Table summary = {.name = "rules_summary",
                   .columns = {"rule", "best", "mean", "rpd_percent", "won"},
                   .headline = absl::StrCat("Sequencing rules: means over ", cases.size(),
                                            " problems, and on how many each is the best")};
  for (size_t rule = 0; rule < kRules.size(); ++rule) {
    summary.rows.push_back(SummarizeRule(cases, rule));
  }
  return {std::move(summary), std::move(scores)};
}

}  // namespace fabsched::client::study
