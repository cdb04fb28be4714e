#include "core/model/timing.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/model/holding.h"
#include "core/model/measures.h"

namespace fabsched {
namespace {

Timing TimeEarly(const Instance& instance, const Plan& plan, const Precedence& precedence) {
  Timing timing;
  timing.reserve(plan.size());
  MachineState state = {};
  for (int index = 0; const PlannedBatch& batch : plan) {
    if (!precedence.HasPreviousOnMachine(index++)) {
      state = MachineState::Initial(instance, batch.stage, batch.machine);
    }
    const StageData& stage = instance.stages[batch.stage];
    const BatchLoad load = LoadOf(instance, batch);
    const Preparation preparation = Prepare(stage, state, load.family, batch.asks_cleaning);
    timing.push_back(
        {preparation,
         Duration(instance.machines[batch.stage][batch.machine], load, preparation.wear),
         StartAllowedBySize(stage, load)});
    state = {.wear = preparation.wear, .family = load.family};
  }
  for (const int batch : precedence.order()) {
    double start =
        std::max(timing[batch].start, PreparedTime(instance, plan, precedence, timing, batch));
    for (const int step : plan[batch].steps) {
      start = std::max(start, ReadyTime(instance, precedence, timing, step));
    }
    timing[batch].start = ClearOfDowntimes(instance, plan[batch], timing[batch], start);
  }
  return timing;
}

}  // namespace

Timing EarliestTiming(const Instance& instance, const Plan& plan) {
  return TimeEarly(instance, plan, Precedence(instance, plan));
}

Timing TimePlan(const Instance& instance, const Plan& plan) {
  const Precedence precedence(instance, plan);
  const Timing earliest = TimeEarly(instance, plan, precedence);
  Timing best = earliest;
  if (!instance.rules.Has(Rule::kQueueLimits)) return best;
  const Measures unheld = Measure(instance, plan, earliest);
  if (unheld.overrun == 0) return best;

  Score best_score = Score::Of(instance, unheld);
  const auto consider = [&](Timing timing) {
    if (const Score score = ScoreOf(instance, plan, timing); score < best_score) {
      best = std::move(timing);
      best_score = score;
    }
  };
  const std::optional<Timing> held = HoldForEveryLimit(instance, plan, precedence, earliest);
  if (held) consider(*held);
  if (best_score.overrun == 0 && !instance.PricesLimits()) return best;
  consider(HoldWithinSlack(instance, plan, precedence, earliest));
  if (held) consider(HoldWithinSlack(instance, plan, precedence, *held));
  return best;
}

}  // namespace fabsched
