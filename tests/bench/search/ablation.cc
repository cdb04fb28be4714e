#include "tests/bench/search/ablation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "absl/strings/str_format.h"
#include "core/sliced_solver.h"
#include "tests/bench/search/mean.h"
#include "tests/bench/search/suite.h"
#include "tests/bench/search/variants.h"

namespace fabsched::bench {
namespace {

// The usual size was chosen with both operators at work, and may be a handicap without one. Two
// members are one long anneal on each thread.
constexpr std::array<std::optional<int>, 3> kPopulations = {std::nullopt, 2, 8};

// How one variant, at one size of population, compares with EDA-DE on the same problems and seeds.
struct Rival {
  const Variant* variant;
  std::optional<int> population;
  Mean behind;
  // Pairs that no ratio of costs describes: the overruns differ, or just one cost is 0.
  int lost_outright = 0;
  int won_outright = 0;

  void Add(const Objective& objective, const Progress& own, const Progress& full) {
    constexpr double kRounding = 1e-6;
    const bool is_priced = objective.weighted_overrun > 0 || objective.missed_limits > 0;
    if (!is_priced && std::abs(own.overrun - full.overrun) > kRounding) {
      ++(own.overrun > full.overrun ? lost_outright : won_outright);
    } else if ((own.cost > 0) != (full.cost > 0)) {
      ++(own.cost > 0 ? lost_outright : won_outright);
    } else {
      // A ratio's logarithm, so that a gain and the same loss cancel.
      behind.Add(own.cost > 0 ? 100 * std::log(own.cost / full.cost) : 0);
    }
  }
};

Progress SolveWithout(Ablation ablation, const Problem& problem, const SolveOptions& options) {
  const auto solver = CreateSolver(problem, options, nullptr, SteadyClock(), ablation).value();
  RunToEnd(*solver);
  return solver->progress();
}

void PrintRivals(std::span<const Rival> rivals) {
  const Rival& best =
      *std::ranges::min_element(rivals, {}, [](const Rival& each) { return each.behind.value(); });
  for (const Rival& rival : rivals) {
    absl::PrintF("%-20s%8s%8.3f (%.3f)%6d%6d%s\n", rival.variant->name,
                 rival.population ? std::to_string(*rival.population) : "usual",
                 rival.behind.value(), rival.behind.standard_error(), rival.lost_outright,
                 rival.won_outright, &rival == &best ? "  best" : "");
  }
}

}  // namespace

void MeasureAblation(double seconds, int seeds, std::span<const std::string> paths) {
  std::vector<Problem> problems;
  for (const std::string& path : paths) problems.push_back(ReadProblemJson(path));
  std::vector<Rival> rivals;
  for (const Variant& variant : std::span(kVariants).subspan(1)) {
    for (const std::optional<int> size : kPopulations) rivals.push_back({&variant, size});
  }

  for (const Problem& problem : problems) {
    const Objective objective = problem.objective.value_or(Objective{});
    for (int seed = 0; seed < seeds; ++seed) {
      SolveOptions options{.time_limit = absl::Seconds(seconds), .seed = seed, .threads = 2};
      const Progress full = SolveWithout({}, problem, options);
      for (Rival& rival : rivals) {
        options.eda_de.population_size = rival.population;
        rival.Add(objective, SolveWithout(rival.variant->ablation, problem, options), full);
      }
    }
  }

  absl::PrintF(
      "The cost at equal time, in per cent behind EDA-DE (standard error). Calls that are lost or\n"
      "won outright, by overrun or a cost of 0, are counted apart.\n%-20s%8s%16s%6s%6s\n",
      "", "members", "behind", "lost", "won");
  for (size_t first = 0; first < rivals.size(); first += kPopulations.size()) {
    PrintRivals(std::span(rivals).subspan(first, kPopulations.size()));
  }
}

}  // namespace fabsched::bench
