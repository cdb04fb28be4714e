#include "core/search/general/move_mix.h"

#include <cmath>

#include "core/search/tune.h"

namespace fabsched::general {

MoveMix::MoveMix(const Instance& instance) {
  const auto add = [&](bool applies, double prior, bool (*propose)(Proposal&)) {
    if (applies && prior > 0) kinds_.push_back({propose, prior});
  };
  const bool cleans = std::ranges::any_of(
      instance.stages, [](const StageData& stage) { return stage.cleaning.has_value(); });
  add(true, TUNE(M_NEAR, 3), [](Proposal& p) { return ExchangeJobs(p, NearJob(p)); });
  add(true, TUNE(M_LIKE, 1.5), [](Proposal& p) { return ExchangeJobs(p, LikeJob(p)); });
  add(instance.rebatching, TUNE(M_ROUTE, 1.5),
      [](Proposal& p) { return SwapRoutes(p, NearJob(p)); });
  add(true, TUNE(M_DIS, 0.5), DissolveBatch);
  add(true, TUNE(M_SPLIT, 0.7), SplitBatch);
  add(true, TUNE(M_REFILL, 1.5), RefillBatches);
  add(true, TUNE(M_MOVE, 1), MoveBatch);
  add(true, TUNE(M_SWAP, 1.5), SwapBatches);
  add(true, TUNE(M_RUNS, 0.7), SwapRuns);
  add(cleans, TUNE(M_CLEAN, 0.3), MoveCleaning);
  Rebalance();
}

void MoveMix::Rebalance() {
  constexpr double kFade = 0.9;
  const double adaptive = TUNE(ADAPT, 0.5);
  const auto merit = [](const Kind& kind) {
    return kind.prior * std::pow(kind.stir / (kind.effort + 1), TUNE(ADAPTP, 0.5));
  };
  double priors = 0;
  double merits = 0;
  for (const Kind& kind : kinds_) {
    priors += kind.prior;
    merits += merit(kind);
  }
  for (Kind& kind : kinds_) {
    kind.share = std::lerp(kind.prior / priors,
                           merits > 0 ? merit(kind) / merits : kind.prior / priors, adaptive);
    kind.effort *= kFade;
    kind.stir *= kFade;
  }
}

}  // namespace fabsched::general
