#include "core/search/move_mix.h"

#include <cmath>

namespace fabsched::general {

MoveMix::MoveMix(const Instance& instance) {
  const auto add = [&](bool applies, double prior, bool (*propose)(Proposal&)) {
    if (applies) kinds_.push_back({propose, prior});
  };
  const bool cleans = std::ranges::any_of(
      instance.stages, [](const StageData& stage) { return stage.cleaning.has_value(); });
  add(true, 3, [](Proposal& p) { return ExchangeJobs(p, NearJob(p)); });
  add(true, 1.5, [](Proposal& p) { return ExchangeJobs(p, LikeJob(p)); });
  add(instance.rebatching, 1.5, [](Proposal& p) { return SwapRoutes(p, NearJob(p)); });
  add(true, 0.5, DissolveBatch);
  add(true, 0.7, SplitBatch);
  add(true, 0.3, [](Proposal& p) { return ExchangeJobs(p, AnyJob(p)); });
  add(true, 1, [](Proposal& p) { return ExchangeJobs(p, TimelyJob(p)); });
  add(instance.rebatching || instance.stage_count == 1, 1, RefillAroundNewBatch);
  add(true, 0.5, RefillWithoutBatch);
  add(true, 1, RefillRetimedBatch);
  add(true, 1, RefillMovedBatch);
  add(instance.family_count > 1, 1, RefillSwappedBatches);
  add(true, 1, MoveBatch);
  add(true, 1.5, SwapBatches);
  add(true, 0.7, SwapRuns);
  add(cleans, 0.3, MoveCleaning);
  Rebalance();
}

void MoveMix::Rebalance() {
  constexpr double kFade = 0.9;
  constexpr double kAdaptiveShare = 0.5;
  const auto merit = [](const Kind& kind) {
    return kind.prior * std::sqrt(kind.stir / (kind.effort + 1));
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
    kind.stir *= kFade;
  }
}

}  // namespace fabsched::general
