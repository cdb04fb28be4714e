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
constexpr double kEndTemperature = 0.005;
constexpr double kLeastCooling = 6;  // The start temperature over the end's.

// For an anneal that is to keep its start's outline. A longer one can afford more heat.
constexpr double kWarmTemperature = 0.044;  // For one of kWarmSweeps.
constexpr double kWarmSweeps = 7000;
constexpr double kGentleness = 0.5;  // Scales the temperatures that a caller's plan gets.

// Prices hold for small changes, and among few jobs or batches there are none.
constexpr int kLeastRoughJobs = 45;
constexpr int kLeastRoughBatches = 5;
constexpr int kMostRoughJobsPerBatch = 100;  // Bigger batches need the exact anneal's repartition.
constexpr double kRoughEndTemperature = 0.002;

// In a few sweeps of a huge problem, only the fluid anneal's cheap moves get anywhere.
constexpr double kFluidShare = 0.2;
constexpr double kShortFluidShare = 0.8;
constexpr double kShortFluidSweeps = 100;

// Timing a move takes time in proportion to the batches, so steering gains as they grow in number.
// It smooths over each machine's first and last batches, and so loses where those are most of them.
constexpr double kLeastSteeredBatches = 55;
constexpr double kFullySteeredBatches = 100;
constexpr double kFullySteeredPositions = 15;
constexpr double kLeastSteeredSweeps = 150;  // The prices need these to settle.
constexpr double kSteeredShare = 0.75;
constexpr double kSteeredShareWithReleases = 0.4;  // It cannot move a machine's idle time.

// Each anneal must keep what the last has found, so these scale the heat with which it goes on.
constexpr double kAfterFluid = 0.45;
constexpr double kAfterSteering = 0.3;

// Of the jobs that are free to move.
struct Shape {
  double jobs;
  double batches;
};

Temperatures ExactTemperatures(Shape shape, double start) {
  double coarseness = kStartedOnlyCoarseness;
  if (shape.jobs > 0) {
    const double bulk = shape.jobs / kUsualJobsPerBatch / shape.batches;
    coarseness = std::max(1.0, kFewJobs / shape.jobs) / std::pow(std::max(1.0, bulk), kBulkPower);
  }
  start = coarseness * std::clamp(start, kEndTemperature, kHotTemperature);
  return {start, std::min(coarseness * kEndTemperature, start / kLeastCooling)};
}

bool SuitsRough(Shape shape) {
  return shape.jobs >= kLeastRoughJobs && shape.batches >= kLeastRoughBatches &&
         shape.jobs <= kMostRoughJobsPerBatch * shape.batches;
}

// How much of its full share the steered anneal deserves, from 0 to 1.
double Steering(const PlainInstance& instance, Shape shape, double sweeps) {
  if (!SuitsRough(shape) || sweeps < kLeastSteeredSweeps) return 0;
  const int machines = std::max(instance.machine_count(0), instance.machine_count(1));
  const double by_batches =
      (shape.batches - kLeastSteeredBatches) / (kFullySteeredBatches - kLeastSteeredBatches);
  return std::clamp(std::min(by_batches, shape.batches / kFullySteeredPositions / machines), 0.0,
                    1.0);
}

}  // namespace

CoolingSchedule CoolingScheduleFor(const PlainInstance& instance, const LinePlan& start,
                                   Treatment treatment) {
  const auto [sweeps, is_gentle] = treatment;
  const Shape shape = {static_cast<double>(instance.free_jobs.size()),
                       static_cast<double>(start.batches.size()) - instance.started_count()};
  if (!is_gentle && !SuitsRough(shape)) return {.exact = ExactTemperatures(shape, kHotTemperature)};

  const double warm = kWarmTemperature * (is_gentle ? kGentleness : 1);
  const double fluid_share = is_gentle ? 0
                                       : std::lerp(kShortFluidShare, kFluidShare,
                                                   std::min(1.0, sweeps / kShortFluidSweeps));
  const double steering = Steering(instance, shape, sweeps);
  const bool has_releases = ProfileOf(instance, instance.free_jobs).release > 0;
  const double exact_scale =
      std::cbrt(sweeps / kWarmSweeps) * std::lerp(1.0, kAfterSteering, steering);
  return {.fluid = {fluid_share, {warm, kRoughEndTemperature}},
          .steered = {steering * (has_releases ? kSteeredShareWithReleases : kSteeredShare) *
                          (1 - fluid_share),
                      {warm * (is_gentle ? 1 : kAfterFluid), kRoughEndTemperature}},
          .exact = ExactTemperatures(shape, exact_scale * warm)};
}

}  // namespace fabsched::special::two_stage
