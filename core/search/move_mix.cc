#include "core/search/move_mix.h"

#include <algorithm>
#include <cmath>
#include <string>

namespace fabsched {

MoveMix::MoveMix(const Instance& instance, const Terrain& terrain) {
  const auto add1 = [&](const char* name, bool applies, bool carries, double prior,
                        bool (*propose)(Proposal&)) {
    if (carries) prior *= 1;
    if (applies && prior > 0) kinds_.push_back({propose, carries, prior, name});
  };
  const auto add = [&](const char* name, bool applies, double prior, double carried,
                       bool (*propose)(Proposal&)) {
    add1(name, applies, false, prior, propose);
    add1(name, applies && terrain.has_routes, true, carried, propose);
  };
  const bool parts = !instance.KeepsBatches();
  add("near", true, 3, 1.5 * parts, [](Proposal& p) { return ExchangeSteps(p, NearStep(p)); });
  add("like", terrain.has_varied_times, 1.5, 0,
      [](Proposal& p) { return ExchangeSteps(p, LikeStep(p)); });
  add("any", true, 0.3, 0, [](Proposal& p) { return ExchangeSteps(p, AnyStep(p)); });
  add("timely", true, 1, 1 * parts, [](Proposal& p) { return ExchangeSteps(p, TimelyStep(p)); });
  add("routes", instance.rebatching, 1.5, 0,
      [](Proposal& p) { return SwapRoutes(p, NearStep(p)); });
  add("dissolve", true, 0.5, 0.5 * parts, DissolveBatch);
  add("split", true, 0.7, 0.7 * parts, SplitBatch);
  add("rnew", parts, 1, 1, RefillAroundNewBatch);
  add("rdrop", true, 0.5, 0.5 * parts, RefillWithoutBatch);
  add("rtime", true, 1, parts, RefillRetimedBatch);
  add("rmove", true, 1, parts, RefillMovedBatch);
  add("rswap", instance.family_count > 1, 1, parts, RefillSwappedBatches);
  add("move", true, 1, 1, MoveBatch);
  add("swap", true, 1.5, 1, SwapBatches);
  add("runs", true, 0.7, 0, SwapRuns);
  add("clean", instance.rules.Has(Rule::kCleaning), 0.3, 0, MoveCleaning);
  add("rr", true, terrain.has_routes ? 4 : 0.5, 0, ReinsertRoutes);
  add("stay", parts, 0, 1, [](Proposal& p) {
    p.CarryBatch(p.batch());
    return true;
  });
  add("model", true, 1, 1, InheritTrait);
  Rebalance();
}

void MoveMix::Rebalance() {
  constexpr double kFade = 0.9;
  const double kAdaptiveShare = 0.5;
  const auto merit = [](const Kind& kind) {
    return kind.prior * std::pow(kind.change / (kind.effort + 1), 0.5);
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
