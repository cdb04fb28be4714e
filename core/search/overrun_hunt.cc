#include "core/search/overrun_hunt.h"

#include <algorithm>

namespace fabsched {
namespace {

constexpr double kSameOverrun = 1 - 1e-6;

}  // namespace

void OverrunHunt::Begin(const Stint& last, const Stint& next) {
  if (next.best.overrun < last.best.overrun * kSameOverrun) fell_at_ = last.cooling.progress;
  if (!next.cooling.begins) return;
  // An overrun that fell only early in the last cooling is likely to be the least. Coolings that
  // have stopped growing can mostly afford to doubt that.
  constexpr double kEarly = 0.3;
  constexpr double kLongHunt = 0.92;
  constexpr double kShortHunt = 0.4;
  share_ = fell_at_ > kEarly || next.cooling.repeat % 4 != 0 ? kLongHunt : kShortHunt;
  fell_at_ = 0;
}

void OverrunHunt::Update(const Stint& stint, double overrun, double best_overrun) {
  constexpr double kPressureStep = 1.03;
  constexpr double kMostPressure = 1e6;
  is_hunting_ = !stint.cooling.breaks_ties && stint.cooling.progress < share_ &&
                best_overrun * kSameOverrun > stint.least_overrun;
  const bool presses = !is_hunting_ && overrun * kSameOverrun > best_overrun;
  pressure_ =
      std::clamp(pressure_ * (presses ? kPressureStep : 1 / kPressureStep), 1.0, kMostPressure);
}

void OverrunHunt::Stress(Solution& solution) {
  constexpr double kStressStep = 2;
  constexpr double kStressFade = 0.985;
  // On an overloaded floor some must overrun, and stress would only spread that about.
  constexpr int kMostQuarry = 30;
  const Instance& instance = solution.instance();
  quarry_.clear();
  for (int step = 0; is_hunting_ && step < instance.step_count(); ++step) {
    if (solution.Overruns(step)) quarry_.push_back(step);
  }
  if (std::ssize(quarry_) > kMostQuarry) quarry_.clear();
  for (int job = 0; job < instance.job_count(); ++job)
    solution.Stress(job, is_hunting_ ? kStressFade * solution.stress(job) : 0);
  for (const int step : quarry_) {
    const int job = instance.steps[step].job;
    solution.Stress(job, solution.stress(job) + kStressStep);
  }
}

std::optional<double> OverrunHunt::DrawTime(const Solution& solution, const Scales& scales,
                                            Random& random) const {
  constexpr double kAimedShare = 0.6;
  // The cause mostly lies in the few batches before the overrun.
  constexpr double kBatchesBefore = 5;
  if (quarry_.empty() || !random.Chance(kAimedShare)) return std::nullopt;
  const int step = quarry_[random.Below(static_cast<int>(quarry_.size()))];
  return solution.times(solution.BatchOf(step)).start -
         kBatchesBefore * scales.time * random.Unit();
}

}  // namespace fabsched
