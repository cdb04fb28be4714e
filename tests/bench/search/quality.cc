#include "tests/bench/search/quality.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <map>
#include <ranges>
#include <thread>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/time/clock.h"
#include "core/sliced_solver.h"
#include "tests/bench/search/convergence_plot.h"
#include "tests/bench/search/mean.h"
#include "tests/bench/search/suite.h"
#include "tests/bench/search/variants.h"

namespace fabsched::bench {
namespace {

// Short calls are cheap, and it takes many to tell the variants apart.
constexpr int kShortSeeds = 10;
constexpr int kLongSeeds = 2;

// What a caller on two threads would see at each of `seconds`. The last is the time limit.
std::vector<Progress> Watch(const Problem& problem, const std::vector<double>& seconds, int seed,
                            Ablation ablation) {
  const SolveOptions options{
      .time_limit = absl::Seconds(seconds.back()), .seed = seed, .threads = 2};
  const auto solver = CreateSolver(problem, options, nullptr, SteadyClock(), ablation).value();
  const std::jthread search([&] { RunToEnd(*solver); });
  std::vector<Progress> seen;
  for (const double second : seconds) {
    const Progress now = solver->progress();
    if (!now.stop_reason) absl::SleepFor(absl::Seconds(second) - now.elapsed);
    seen.push_back(solver->progress());
  }
  return seen;
}

double PerCentAbove(double value, double reference) { return 100 * (value / reference - 1); }

// What each variant did with one seed on one problem.
using Contest = std::array<std::vector<Progress>, kVariants.size()>;

struct Tally {
  std::map<std::string, Mean> by_set;
  std::array<Mean, 2> excess;  // Of the short calls and the long.
  std::array<Mean, 2> behind_full;
  std::map<double, Mean> curve;
};

void PrintQuality(const std::array<Tally, kVariants.size()>& tallies) {
  absl::PrintF(
      "Per cent above the best makespan of this run, and behind EDA-DE (standard error)\n");
  absl::PrintF("%-20s%7s%7s%7s%7s%7s%7s%7s%16s%16s\n", "", "0.1 s", "1 s", "paper", "mild", "fab",
               "large", "varied", "behind, 0.1 s", "behind, 1 s");
  for (size_t variant = 0; variant < kVariants.size(); ++variant) {
    const Tally& tally = tallies[variant];
    absl::PrintF("%-20s", kVariants[variant].name);
    for (const Mean& mean : tally.excess) absl::PrintF("%7.2f", mean.value());
    for (const char* set : {"paper", "mild", "fab", "large", "varied"}) {
      absl::PrintF("%7.2f", tally.by_set.at(set).value());
    }
    for (const Mean& mean : tally.behind_full) {
      absl::PrintF("%8.3f (%.3f)", mean.value(), mean.standard_error());
    }
    absl::PrintF("\n");
  }
}

std::vector<Contest> RunContests(const Problem& problem, const std::vector<double>& seconds,
                                 int seeds) {
  std::vector<Contest> contests(seeds);
  for (int seed = 0; seed < seeds; ++seed) {
    for (size_t variant = 0; variant < kVariants.size(); ++variant) {
      contests[seed][variant] = Watch(problem, seconds, seed, kVariants[variant].ablation);
    }
  }
  return contests;
}

void TallyProblem(const NamedProblem& named, const std::vector<double>& seconds,
                  std::array<Tally, kVariants.size()>& tallies) {
  const std::array calls = {RunContests(named.problem, {0.1}, kShortSeeds),
                            RunContests(named.problem, seconds, kLongSeeds)};
  double best = INFINITY;
  for (const Contest& contest : calls | std::views::join) {
    for (const std::vector<Progress>& seen : contest) best = std::min(best, seen.back().makespan);
  }
  const auto excess = [&](const Progress& seen) { return PerCentAbove(seen.makespan, best); };
  for (size_t variant = 0; variant < kVariants.size(); ++variant) {
    Tally& tally = tallies[variant];
    for (size_t call = 0; call < calls.size(); ++call) {
      for (const Contest& contest : calls[call]) {
        tally.excess[call].Add(excess(contest[variant].back()));
        tally.behind_full[call].Add(excess(contest[variant].back()) -
                                    excess(contest.front().back()));
      }
    }
    for (const Contest& contest : calls.back()) {
      tally.by_set[named.set].Add(excess(contest[variant].back()));
      for (size_t point = 0; point < seconds.size(); ++point) {
        tally.curve[seconds[point]].Add(excess(contest[variant][point]));
      }
    }
  }
}

}  // namespace

void MeasureQuality(const std::string& plot_path) {
  std::vector<double> seconds;
  for (int eighths = -24; eighths <= 0; ++eighths) seconds.push_back(std::pow(10, eighths / 8.0));
  std::array<Tally, kVariants.size()> tallies;
  for (const NamedProblem& named : Suite()) TallyProblem(named, seconds, tallies);
  PrintQuality(tallies);

  std::vector<Curve> curves;
  for (size_t variant = 0; variant < kVariants.size(); ++variant) {
    Curve& curve = curves.emplace_back(kVariants[variant].name);
    for (const auto& [second, mean] : tallies[variant].curve) {
      curve.points.emplace_back(second, mean.value());
    }
  }
  std::ofstream plot(plot_path);
  plot << ConvergencePlot(curves) << std::flush;
  absl::PrintF("%s %s\n", plot ? "Drew" : "Could not write", plot_path);
}

void MeasureProof() {
  struct Figures {
    std::array<Mean, 3> gaps;
    double worst_gap = 0;
    Mean lost;
  };
  std::map<std::string, Figures> by_set;
  for (const NamedProblem& named : Suite()) {
    const std::vector<Progress> seen = Watch(named.problem, {0, 1, 3}, 0, {});
    Figures& figures = by_set[named.set];
    for (size_t at = 0; at < seen.size(); ++at) figures.gaps[at].Add(100 * seen[at].gap);
    figures.worst_gap = std::max(figures.worst_gap, 100 * seen.back().gap);
    figures.lost.Add(PerCentAbove(seen[1].makespan, seen.back().makespan));
  }
  absl::PrintF("A 3 s call: the proved gap, and the makespan at 1 s over the last, in per cent\n");
  absl::PrintF("%-8s%12s%12s%12s%12s%12s\n", "", "gap at once", "at 1 s", "at 3 s", "worst",
               "lost at 1 s");
  for (const auto& [set, figures] : by_set) {
    absl::PrintF("%-8s", set);
    for (const Mean& gap : figures.gaps) absl::PrintF("%12.2f", gap.value());
    absl::PrintF("%12.2f%12.2f\n", figures.worst_gap, figures.lost.value());
  }
}

}  // namespace fabsched::bench
