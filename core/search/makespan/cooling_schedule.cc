#include "core/search/makespan/cooling_schedule.h"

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

// Prices hold for small changes, and among few jobs or batches there are none.
constexpr int kLeastRoughJobs = 45;
constexpr int kLeastRoughBatches = 5;
constexpr int kMostRoughJobsPerBatch = 100;  // Bigger batches need the exact anneal's repartition.
constexpr double kRoughSpeed = 3;     // A rough anneal's moves in the time of one exact move.
constexpr double kAfterFluid = 0.72;  // Scales the temperature at which the exact anneal goes on.

constexpr double kFluidRestartTemperature = 0.055;
constexpr double kFluidRebuildTemperature = 0.02;
constexpr double kFluidEndTemperature = 0.003;
constexpr double kFluidRestartShare = 0.35;
constexpr double kFluidRebuildShare = 0.17;

// Timing a move takes time in proportion to the batches, so steering gains as they grow in number.
// Among few, it loses more by smoothing over the schedule's first and last batches.
constexpr int kLeastSteeredBatches = 40;
constexpr double kFullySteeredBatches = 100;
constexpr double kLeastSteeredSweeps = 300;  // The prices need these to settle.
constexpr double kSteeredShare = 0.6;
constexpr double kAfterSteering = 0.28;
constexpr double kSteeredReheatTemperature = 0.028;
constexpr double kSteeredRebuildTemperature = 0.017;
constexpr double kSteeredEndTemperature = 0.002;
constexpr double kFluidCededToSteering = 0.3;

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

double ReheatTemperature(const ChildBudget& budget) {
  return kReheatTemperature * std::pow(budget.sweeps / kReheatSweeps, kReheatPower);
}

// How much of its full share the steered anneal deserves, from 0 to 1.
double Steering(const ChildBudget& budget) {
  if (!SuitsRough(budget) || budget.sweeps < kLeastSteeredSweeps) return 0;
  if (budget.batches < kLeastSteeredBatches) return 0;
  return std::min(1.0, budget.batches / kFullySteeredBatches);
}

// What a cooling schedule is to be like where no steering pays, and how hot any steering starts.
struct PhaseSettings {
  double fluid_share = 0;
  double fluid_temperature = 0;
  double steered_temperature;
  double exact_scale;  // As a multiple of a reheat's temperature.
};

CoolingSchedule ScheduleFrom(const PhaseSettings& settings, const ChildBudget& budget) {
  const double steering = Steering(budget);
  const double fluid_share = settings.fluid_share * (1 - kFluidCededToSteering * steering);
  const double steered_share = steering * (kSteeredShare - fluid_share / 2);
  const double rough_share = fluid_share + steered_share;
  const double moves_per_share = static_cast<double>(budget.MostMoves()) * kRoughSpeed /
                                 (rough_share * kRoughSpeed + 1 - rough_share);
  CoolingSchedule schedule;
  int64_t moves_left = budget.MostMoves();
  const auto add = [&](RoughPhase::Kind kind, double share, double start, double end) {
    const auto moves = static_cast<int64_t>(share * moves_per_share);
    if (moves > 0) schedule.rough.push_back({kind, share, {start, end, moves}});
    moves_left -= moves;
  };
  add(RoughPhase::kFluid, fluid_share, settings.fluid_temperature, kFluidEndTemperature);
  add(RoughPhase::kSteered, steered_share, settings.steered_temperature, kSteeredEndTemperature);
  const double scale = std::lerp(settings.exact_scale, kAfterSteering, steering);
  schedule.exact = ExactCooling(budget, scale * ReheatTemperature(budget), moves_left);
  return schedule;
}

CoolingSchedule Reheat(const ChildBudget& budget) {
  return ScheduleFrom({.steered_temperature = kSteeredReheatTemperature, .exact_scale = 1}, budget);
}

CoolingSchedule FluidFirst(double share, double temperature, const ChildBudget& budget) {
  return ScheduleFrom({share, temperature, kSteeredRebuildTemperature, kAfterFluid}, budget);
}

}  // namespace

CoolingSchedule CoolingScheduleFor(const Brief& brief) {
  ChildBudget budget = brief.budget;
  const bool rough = SuitsRough(budget);
  switch (brief.intent) {
    case Intent::kRestart:
      if (rough) return FluidFirst(kFluidRestartShare, kFluidRestartTemperature, budget);
      return {.exact = ExactCooling(budget, kHotTemperature, budget.MostMoves())};
    case Intent::kRebuild:
      return rough ? FluidFirst(kFluidRebuildShare, kFluidRebuildTemperature, budget)
                   : Reheat(budget);
    case Intent::kReplan:
      if (rough && Steering(budget) == 0) {
        return FluidFirst(kFluidRestartShare, kFluidRebuildTemperature, budget);
      }
      [[fallthrough]];
    case Intent::kSettle:
      return ScheduleFrom(
          {.steered_temperature = kSteeredRebuildTemperature, .exact_scale = kGentleness}, budget);
    case Intent::kPolish:
      budget.sweeps = 0;  // The coolest reheat.
      break;
    case Intent::kReheat:
    case Intent::kBreakTies:
      break;
  }
  return Reheat(budget);
}

}  // namespace fabsched
