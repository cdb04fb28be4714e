#include "core/special/two_stage/search/energy.h"

#include <algorithm>
#include <cmath>

namespace fabsched::special::two_stage {
namespace {

// Shares of the energy; the machines' weighted mean end has the rest.
constexpr double kMakespanShare = 0.25;
constexpr double kFinalMakespanShare = 0.55;
constexpr double kSharpenFrom = 0.7;
constexpr double kOverrunShare = 0.28;
constexpr double kLoadShare = 0.18;

// Even a stage that never holds the other up keeps this part of the load term.
constexpr double kLeastStageShare = 0.15;

// In each round, what a machine's multiplier gains if it ends late, and how far all even out.
constexpr double kMultiplierStep = 0.01;
constexpr double kMultiplierFade = 0.001;

}  // namespace

// A machine without batches counts as ending when it is free, so that emptying it gains nothing.
double EnergyFunction::EndOf(const Timetable& timetable, int machine) const {
  const int last = timetable.stage_count() - 1;
  const double end = timetable.totals(last, machine).end;
  return timetable.length(last, machine) > 0 ? end : std::min(end, horizon_);
}

void EnergyFunction::Reblend(const Timetable& timetable, double progress,
                             double first_stage_share) {
  const int last = timetable.stage_count() - 1;
  const int machines = timetable.machine_count(last);
  const double sharpness = std::max(0.0, (progress - kSharpenFrom) / (1 - kSharpenFrom));
  makespan_weight_ = std::lerp(kMakespanShare, kFinalMakespanShare, sharpness);
  overrun_weight_ = 2 * kOverrunShare / machines;  // About half of the machines overrun.
  end_weight_ = std::max(0.0, 1 - makespan_weight_ - kLoadShare - kOverrunShare);

  const double first =
      last == 0 ? 1 : std::lerp(kLeastStageShare, 1 - kLeastStageShare, first_stage_share);
  load_weight_[0] = kLoadShare * first / timetable.machine_count(0);
  load_weight_[1] = kLoadShare * (1 - first) / machines;

  fair_end_ = 0;
  for (int machine = 0; machine < machines; ++machine) fair_end_ += EndOf(timetable, machine);
  fair_end_ /= machines;
  UpdateMultipliers(timetable);
}

// With equal weights, work would crowd onto the least worn machine, where it takes least time.
void EnergyFunction::UpdateMultipliers(const Timetable& timetable) {
  const int machines = static_cast<int>(multipliers_.size());
  double total = 0;
  for (int machine = 0; machine < machines; ++machine) {
    if (EndOf(timetable, machine) > fair_end_) multipliers_[machine] *= 1 + kMultiplierStep;
    total += multipliers_[machine];
  }
  for (double& multiplier : multipliers_) {
    multiplier = std::lerp(multiplier / total, 1.0 / machines, kMultiplierFade);
  }
}

EnergyFunction::Value EnergyFunction::Evaluate(const Timetable& timetable) const {
  const int last = timetable.stage_count() - 1;
  double energy = 0;
  double makespan = 0;
  for (int machine = 0; machine < timetable.machine_count(last); ++machine) {
    const double end = EndOf(timetable, machine);
    energy += end_weight_ * multipliers_[machine] * end +
              overrun_weight_ * std::max(0.0, end - fair_end_) +
              load_weight_[last] * timetable.totals(last, machine).load;
    if (timetable.length(last, machine) > 0) makespan = std::max(makespan, end);
  }
  for (int machine = 0; last > 0 && machine < timetable.machine_count(0); ++machine) {
    energy += load_weight_[0] * timetable.totals(0, machine).load;
  }
  return {energy + makespan_weight_ * makespan, makespan};
}

}  // namespace fabsched::special::two_stage
