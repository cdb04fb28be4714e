#include "client/study/study.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "client/study/compare.h"
#include "client/study/convergence.h"
#include "client/study/rules.h"
#include "client/study/taguchi.h"

namespace fabsched::client::study {
namespace {

struct Part {
  const char* experiment;
  std::vector<Case> (*plan)(const Settings& settings);
  std::vector<Table> (*analyse)(std::span<const Case> finished_cases);  // Needs at least one.
};

constexpr std::array<Part, 4> kParts = {{
    {"compare", PlanComparison, AnalyseComparison},
    {"compare", PlanConvergence, AnalyseConvergence},
    {"rules", PlanRules, AnalyseRules},
    {"taguchi", PlanTaguchi, AnalyseTaguchi},
}};

}  // namespace

std::vector<std::string> ExperimentNames() {
  std::vector<std::string> names(kParts.size());
  std::ranges::transform(kParts, names.begin(), &Part::experiment);
  names.erase(std::ranges::unique(names).begin(), names.end());
  return names;
}

Findings RunStudy(const std::vector<std::string>& names, const Settings& settings, int concurrency,
                  const SolveFunction& solve, const Watcher& watcher) {
  std::array<std::vector<Case>, kParts.size()> cases_by_part;
  std::vector<Case*> queue;
  for (size_t part = 0; part < kParts.size(); ++part) {
    if (!names.empty() && std::ranges::count(names, kParts[part].experiment) == 0) continue;
    cases_by_part[part] = kParts[part].plan(settings);
    for (Case& problem : cases_by_part[part]) queue.push_back(&problem);
  }

  Findings findings = {.status = RunCases(queue, concurrency, solve, watcher)};

  int64_t left_out = 0;
  for (size_t part = 0; part < kParts.size(); ++part) {
    std::vector<Case>& cases = cases_by_part[part];
    left_out += static_cast<int64_t>(std::erase_if(
        cases, [](const Case& problem) { return problem.finished_runs < problem.run_count(); }));
    if (cases.empty()) continue;
    std::ranges::move(kParts[part].analyse(cases), std::back_inserter(findings.tables));
  }
  if (findings.tables.empty()) return findings;
  findings.tables.push_back(
      {.name = "settings",
       .columns = {"seed", "runs", "generations", "default_work_limit", "unfinished_problems"},
       .rows = {{settings.seed, settings.runs, kGenerations, kDefaultWorkLimit, left_out}}});
  return findings;
}

}  // namespace fabsched::client::study
