#include "core/special/two_stage/search/cooling_schedule.h"

#include <algorithm>
#include <cmath>

namespace fabsched::special::two_stage {
namespace {

// Among few jobs any change is a large one, so below this number temperatures rise in proportion.
constexpr double kFewJobs = 60;
constexpr double kStartedOnlyCoarseness = 3;

// In a big batch one job changes little, so temperatures fall with the jobs in a batch.
constexpr double kUsualJobsPerBatch = 3;
constexpr double kBulkPower = 0.4;

constexpr double kHotTemperature = 0.1;
constexpr double kEndTemperature = 0.007;
constexpr double kLeastCooling = 6;  // The start temperature over the end's.

// A longer child can afford more heat.
constexpr double kReheatTemperature = 0.044;  // For a child of kReheatSweeps.
constexpr double kReheatSweeps = 10'000;
constexpr double kGentleness = 0.5;  // Scales the temperatures that a caller's plan gets.

// Prices hold for small changes, and among few jobs or batches there are none.
constexpr int kLeastRoughJobs = 45;
constexpr int kLeastRoughBatches = 5;
constexpr int kMostRoughJobsPerBatch = 100;  // Bigger batches need the exact anneal's repartition.
constexpr double kRoughSpeed = 3;  // A rough anneal's moves in the time of one exact move.
constexpr double kRoughEndTemperature = 0.002;

// In a few sweeps of a huge problem, only the fluid anneal's cheap moves get anywhere.
constexpr double kFluidShare = 0.2;
constexpr double kShortFluidShare = 0.8;
constexpr double kShortFluidSweeps = 150;

// Timing a move takes time in proportion to the batches, so steering gains as they grow in
// number. It smooths over each machine's first and last batches, and so loses where those are most
// of them.
constexpr double kLeastSteeredBatches = 55;
constexpr double kFullySteeredBatches = 100;
constexpr double kFullySteeredPositions = 15;
constexpr double kLeastSteeredSweeps = 300;  // The prices need these to settle.
constexpr double kSteeredShare = 0.6;
constexpr double kAfterSteering = 0.17;  // Scales the heat with which the exact anneal goes on.

double Coarseness(const ChildBudget& budget) {
  if (budget.jobs == 0) return kStartedOnlyCoarseness;
  const double bulk = budget.jobs / kUsualJobsPerBatch / budget.batches;
  return std::max(1.0, kFewJobs / budget.jobs) / std::pow(std::max(1.0, bulk), kBulkPower);
}

bool SuitsRough(const ChildBudget& budget) {
  return budget.jobs >= kLeastRoughJobs && budget.batches >= kLeastRoughBatches &&
         budget.jobs <= kMostRoughJobsPerBatch * budget.batches;
}

Cooling ExactCooling(const ChildBudget& budget, double start, int64_t moves) {
  const double coarseness = Coarseness(budget);
  start = coarseness * std::clamp(start, kEndTemperature, kHotTemperature);
  return {start, std::min(coarseness * kEndTemperature, start / kLeastCooling), moves};
}

double RestartFluidShare(const ChildBudget& budget) {
  return std::lerp(kShortFluidShare, kFluidShare, std::min(1.0, budget.sweeps / kShortFluidSweeps));
}

// How much of its full share the steered anneal deserves, from 0 to 1.
double Steering(const PlainInstance& instance, const ChildBudget& budget) {
  if (!SuitsRough(budget) || budget.sweeps < kLeastSteeredSweeps) return 0;
  const int machines =
      std::max(instance.machine_count(0), instance.machine_count(instance.last_stage()));
  const double by_batches =
      (budget.batches - kLeastSteeredBatches) / (kFullySteeredBatches - kLeastSteeredBatches);
  return std::clamp(std::min(by_batches, budget.batches / kFullySteeredPositions / machines), 0.0,
                    1.0);
}

// Every anneal starts at `heat` times a reheat's temperature.
CoolingSchedule ScheduleFrom(const ChildBudget& budget, double heat, double fluid_share,
                             double steering) {
  const double steered_share = steering * kSteeredShare * (1 - fluid_share);
  const double rough_share = fluid_share + steered_share;
  const double moves_per_share = static_cast<double>(budget.MostMoves()) * kRoughSpeed /
                                 (rough_share * kRoughSpeed + 1 - rough_share);
  const double start = heat * kReheatTemperature;
  CoolingSchedule schedule;
  int64_t moves_left = budget.MostMoves();
  const auto add = [&](RoughPhase::Kind kind, double share) {
    const auto moves = static_cast<int64_t>(share * moves_per_share);
    if (moves > 0) schedule.rough.push_back({kind, share, {start, kRoughEndTemperature, moves}});
    moves_left -= moves;
  };
  add(RoughPhase::kFluid, fluid_share);
  add(RoughPhase::kSteered, steered_share);
  const double scale =
      std::cbrt(budget.sweeps / kReheatSweeps) * std::lerp(1.0, kAfterSteering, steering);
  schedule.exact = ExactCooling(budget, scale * start, moves_left);
  return schedule;
}

}  // namespace

CoolingSchedule CoolingScheduleFor(const PlainInstance& instance, const Brief& brief) {
  const ChildBudget& budget = brief.budget;
  const double steering = Steering(instance, budget);
  const bool is_rough = SuitsRough(budget);
  switch (brief.intent) {
    case Intent::kRestart:
      if (is_rough) return ScheduleFrom(budget, 1, RestartFluidShare(budget), steering);
      return {.exact = ExactCooling(budget, kHotTemperature, budget.MostMoves())};
    case Intent::kReplan:
      return ScheduleFrom(budget, kGentleness, is_rough && steering == 0 ? kFluidShare : 0,
                          steering);
    case Intent::kSettle:
      return ScheduleFrom(budget, kGentleness, 0, steering);
    case Intent::kPolish:
      return {.exact = ExactCooling(budget, kEndTemperature, budget.MostMoves())};
    case Intent::kRebuild:
    case Intent::kReheat:
    case Intent::kBreakTies:
      break;
  }
  return ScheduleFrom(budget, 1, 0, steering);
}

}  // namespace fabsched::special::two_stage
