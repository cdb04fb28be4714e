#include "core/search/move_mix.h"

#include <cmath>

namespace fabsched {

MoveMix::MoveMix(const Instance& instance, const Terrain& terrain) {
  // A move that carries routes takes longer, and changes more.
  constexpr double kCarrying = 2.7;
  const bool parts = !instance.KeepsBatches();
  const double routes = terrain.has_routes ? 1 : 0;
  const double carries = instance.rebatching ? 1 : 0;
  for (int index = 0; const StepClass& steps : terrain.classes) {
    // Each with its prior, and the prior of the same move when it carries its jobs' routes.
    const auto add = [&](bool applies, double alone, double carrying, bool (*propose)(Proposal&)) {
      if (applies && alone > 0) kinds_.push_back({propose, index, false, alone * steps.share});
      if (applies && carrying > 0)
        kinds_.push_back({propose, index, true, carrying * steps.share * kCarrying});
    };
    const bool mates = steps.has_mates;
    add(true, 1.8, carries, [](Proposal& p) { return ExchangeSteps(p, NearStep(p)); });
    add(true, 1, carries, [](Proposal& p) { return ExchangeSteps(p, TimelyStep(p)); });
    add(terrain.has_varied_times, 1, 0, [](Proposal& p) { return ExchangeSteps(p, LikeStep(p)); });
    add(true, 0.25, 0, [](Proposal& p) { return ExchangeSteps(p, AnyStep(p)); });
    add(instance.rebatching, 0.5, 0, [](Proposal& p) { return SwapRoutes(p, NearStep(p)); });
    add(instance.rebatching, 0.7, 0, ShiftRoute);
    add(mates, 0.5, 0.5 * carries, DissolveBatch);
    add(mates, 0.7, 0.7 * carries, SplitBatch);
    add(mates && parts, 0.6, carries, RefillAroundNewBatch);
    add(mates, 0.5, 0.5 * carries, RefillWithoutBatch);
    add(mates, 1, carries, RefillRetimedBatch);
    add(mates, 1, carries, RefillMovedBatch);
    add(mates, 1.5, carries, RefillSwappedBatches);
    add(true, 1 + routes, 2 * routes, MoveBatch);
    add(true, 2.5 + routes, 2 * routes, SwapBatches);
    add(true, 1, 0, SwapRuns);
    add(true, 0, 0.3 * carries, KeepBatch);
    add(true, 0.1 + 2 * carries, 0, ReinsertRoutes);
    add(true, 1.5, 0.75 * carries, InheritTrait);
    add(instance.rules.Has(Rule::kCleaning), 0.5, 0, MoveCleaning);
    add(instance.rules.Has(Rule::kQueueLimits), 0.1, 0, WaiveLimits);
    ++index;
  }
  Rebalance();
}

void MoveMix::Rebalance() {
  constexpr double kFade = 0.9;
  constexpr double kAdaptiveShare = 0.6;
  const auto merit = [](const Kind& kind) {
    return kind.prior * std::sqrt(kind.change / (kind.effort + 1));
  };
  double priors = 0;
  double merits = 0;
  for (const Kind& kind : kinds_) {
    priors += kind.prior;
    merits += merit(kind);
  }
  for (Kind& kind : kinds_) {
    kind.share = std::lerp(kind.prior / priors,
                           merits > 0 ? merit(kind) / merits : kind.prior / priors, kAdaptiveShare);
    kind.effort *= kFade;
    kind.change *= kFade;
  }
}

}  // namespace fabsched
