#include "core/special/generations/splice.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace fabsched::special {
namespace {

constexpr int kDrawsPerDonor = 3;
constexpr int kMostCutReach = 30;      // In jobs, from the place drawn.
constexpr double kTwoCutChance = 0.4;  // Otherwise the run goes to one end, and has a single seam.
constexpr double kCatchUpDiscount = 0.7;

// How two members differ on either side of each cut through their orders of jobs.
struct Comparison {
  Comparison(const Member& current, const Member& other) : donor(&other) {
    const std::vector<int>& order = current.jobs_by_key;
    const int count = static_cast<int>(order.size());
    donor_rank.resize(count);
    for (int rank = 0; const int job : other.jobs_by_key) donor_rank[job] = rank++;
    strays.resize(count + 1);
    saving.resize(count + 1);
    for (int rank = 0; rank < count; ++rank) {
      ++strays[std::min(rank, donor_rank[order[rank]]) + 1];
      --strays[std::max(rank, donor_rank[order[rank]]) + 1];
      saving[rank + 1] =
          saving[rank] + current.job_costs[order[rank]] - other.job_costs[other.jobs_by_key[rank]];
    }
    std::partial_sum(strays.begin(), strays.end(), strays.begin());
  }

  // Near a random place, where the two have done most nearly the same jobs; never within a batch.
  int DrawCut(const Member& current, Random& random) const {
    const std::vector<int>& order = current.jobs_by_key;
    const int count = static_cast<int>(order.size());
    const int reach = std::min(kMostCutReach, count / 16);
    const int drawn = random.Below(count);
    const auto first = strays.begin() + std::max(0, drawn - reach);
    const auto last = strays.begin() + std::min(count, drawn + reach) + 1;
    int cut = static_cast<int>(std::min_element(first, last) - strays.begin());
    while (cut > 0 && cut < count && current.key(order[cut]) == current.key(order[cut - 1])) --cut;
    return cut;
  }

  // What taking the donor's jobs between two cuts is likely to save.
  double Promise(const Member& current, int begin, int end) const {
    const double noise = 1e-9 * current.score.cost;
    const double saved = saving[end] - saving[begin];
    // A copy of either parent is no gain, and to come nearer to a better one is little.
    if (std::abs(saved) <= noise || std::abs(saved - saving.back()) <= noise) return -kNever;
    const double stray_cost = current.score.cost / static_cast<double>(donor_rank.size());
    return saved - kCatchUpDiscount * std::max(0.0, saving.back()) -
           stray_cost * (strays[begin] + strays[end]);
  }

  const Member* donor;
  std::vector<int> donor_rank;  // By job.
  std::vector<int> strays;  // By cut: the jobs before it in one member and after it in the other.
  std::vector<double> saving;  // By cut: how much less the donor's jobs before it cost.
};

Splice SpliceBetween(const Member& current, const Comparison& comparison, int begin, int end,
                     int seam_jobs) {
  const int count = static_cast<int>(current.jobs_by_key.size());
  Splice splice = {{.parent = current, .sources = std::vector(count, &current)}};
  const auto is_inside = [&](int rank) { return rank >= begin && rank < end; };
  const auto is_near = [&](int rank, int cut) {
    return cut > 0 && cut < count && 2 * std::abs(rank - cut) <= seam_jobs;
  };
  for (int rank = 0; rank < count; ++rank) {
    const int job = current.jobs_by_key[rank];
    if (is_inside(rank)) splice.blueprint.sources[job] = comparison.donor;
    const int new_rank = is_inside(rank) ? comparison.donor_rank[job] : rank;
    const bool is_stray = is_inside(rank) != is_inside(comparison.donor_rank[job]);
    if (is_stray || is_near(new_rank, begin) || is_near(new_rank, end)) splice.seams.push_back(job);
  }
  return splice;
}

}  // namespace

Splice DifferentialSplice(const Member& current, std::span<const Member* const> donors,
                          int seam_jobs, Random& random) {
  std::vector<Comparison> comparisons;
  comparisons.reserve(donors.size());
  for (const Member* donor : donors) comparisons.emplace_back(current, *donor);
  const Comparison* chosen = &comparisons.front();
  std::pair<int, int> cuts;
  double most_promise = -kNever;
  for (const Comparison& comparison : comparisons) {
    for (int draw = 0; draw < kDrawsPerDonor; ++draw) {
      const int cut = comparison.DrawCut(current, random);
      const int other_cut = random.Chance(kTwoCutChance)
                                ? comparison.DrawCut(current, random)
                                : static_cast<int>(current.jobs_by_key.size()) * random.Below(2);
      const auto [begin, end] = std::minmax(cut, other_cut);
      const double promise = comparison.Promise(current, begin, end);
      if (promise < most_promise) continue;
      most_promise = promise;
      chosen = &comparison;
      cuts = {begin, end};
    }
  }
  return SpliceBetween(current, *chosen, cuts.first, cuts.second, seam_jobs);
}

}  // namespace fabsched::special
