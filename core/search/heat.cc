#include "core/search/heat.h"

#include <algorithm>
#include <cmath>

namespace fabsched {
namespace {

// Among few jobs any change is a large one, so below this number temperatures rise in proportion.
constexpr double kFewJobs = 70;
constexpr double kStartedOnlyCoarseness = 3;

// In a big batch one job changes little, so temperatures fall with the jobs in a batch.
constexpr double kUsualJobsPerBatch = 3;
constexpr double kBulkPower = 0.5;

constexpr double kHotTemperature = 0.09;
constexpr double kEndTemperature = 0.0055;
constexpr double kLeastCooling = 6;  // The start temperature over the end's.

constexpr double kReheatTemperature = 0.037;  // For a child of kReheatSweeps.
constexpr double kReheatSweeps = 10'000;
constexpr double kReheatPower = 0.25;
constexpr double kGentleness = 0.55;

// The rough anneal takes a stage for a fluid, which a few jobs or batches are not.
constexpr int kLeastRoughJobs = 45;
constexpr int kLeastRoughBatches = 5;
constexpr double kRoughMeltTemperature = 0.055;
constexpr double kRoughMendTemperature = 0.02;
constexpr double kRoughEndTemperature = 0.003;
constexpr double kMeltRoughShare = 0.35;
constexpr double kMendRoughShare = 0.17;
constexpr double kRoughSpeed = 3;     // Its moves in the time of one exact move.
constexpr double kAfterRough = 0.72;  // Scales the temperature at which the exact anneal goes on.

// An anneal that the clock ends must not run out of moves first, if its speed was guessed low.
int64_t MostMoves(const ChildBudget& budget) {
  return budget.paced ? 4 * budget.moves : budget.moves;
}

double Coarseness(const ChildBudget& budget) {
  if (budget.jobs == 0) return kStartedOnlyCoarseness;
  const double bulk = budget.jobs / kUsualJobsPerBatch / budget.batches;
  return std::max(1.0, kFewJobs / budget.jobs) / std::pow(std::max(1.0, bulk), kBulkPower);
}

bool SuitsRough(const ChildBudget& budget) {
  return budget.jobs >= kLeastRoughJobs && budget.batches >= kLeastRoughBatches;
}

Cooling ExactCooling(const ChildBudget& budget, double start, int64_t moves) {
  const double coarseness = Coarseness(budget);
  start = coarseness * std::clamp(start, kEndTemperature, kHotTemperature);
  return {start, std::min(coarseness * kEndTemperature, start / kLeastCooling), moves};
}

double ReheatTemperature(const ChildBudget& budget) {
  return kReheatTemperature * std::pow(budget.sweeps / kReheatSweeps, kReheatPower);
}

Treatment RoughThenExact(const ChildBudget& budget, double temperature, double time_share) {
  const double move_share = time_share * kRoughSpeed / (time_share * kRoughSpeed + 1 - time_share);
  const auto rough = static_cast<int64_t>(move_share * static_cast<double>(MostMoves(budget)));
  return {.rough = {temperature, kRoughEndTemperature, rough},
          .rough_share = rough > 0 ? time_share : 0,
          .exact = ExactCooling(budget, kAfterRough * ReheatTemperature(budget),
                                MostMoves(budget) - rough)};
}

}  // namespace

Treatment Melt(const ChildBudget& budget) {
  if (!SuitsRough(budget)) {
    return {.exact = ExactCooling(budget, kHotTemperature, MostMoves(budget))};
  }
  return RoughThenExact(budget, kRoughMeltTemperature, kMeltRoughShare);
}

Treatment Mend(const ChildBudget& budget) {
  if (!SuitsRough(budget)) return Reheat(budget);
  return RoughThenExact(budget, kRoughMendTemperature, kMendRoughShare);
}

Treatment Refit(const ChildBudget& budget, bool gently) {
  if (gently || !SuitsRough(budget)) {
    return {.exact =
                ExactCooling(budget, kGentleness * ReheatTemperature(budget), MostMoves(budget))};
  }
  return RoughThenExact(budget, kRoughMendTemperature, kMeltRoughShare);
}

Treatment Reheat(const ChildBudget& budget) {
  return {.exact = ExactCooling(budget, ReheatTemperature(budget), MostMoves(budget))};
}

}  // namespace fabsched
