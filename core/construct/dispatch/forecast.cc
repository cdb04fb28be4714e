#include "core/construct/dispatch/forecast.h"

namespace fabsched {
namespace {

// What a cleaning before the batch would save, in it and in those that follow.
double CleaningGain(const Machine& machine, const BatchLoad& load, int wear, double duration) {
  // In the long run, a cycle should end once a batch takes longer than the cycle's mean.
  const double in_the_long_run = wear * duration * load.rate / (1 + load.rate);
  constexpr double kBatchesThatGain = 2;
  return std::min(in_the_long_run, kBatchesThatGain * (duration - load.time * machine.time_factor));
}

}  // namespace

Forecast Forecast::Of(const Instance& instance, int stage, int machine, const MachineState& state,
                      const BatchLoad& load, double ready, std::optional<bool> asks_cleaning) {
  const StageData& rules = instance.stages[stage];
  const Machine& data = instance.machines[stage][machine];
  ready = std::max(ready, StartAllowedBySize(rules, load));
  Preparation preparation = Prepare(rules, state, load.family, /*asks_cleaning=*/false);
  double duration = Duration(data, load, preparation.wear);
  const double idle = std::max(0.0, ready - state.free - preparation.time);
  const bool cleans = asks_cleaning.value_or(rules.cleaning && preparation.wear > 1 &&
                                             CleaningGain(data, load, preparation.wear, duration) >
                                                 std::max(0.0, rules.cleaning->time - idle));
  if (cleans) {
    preparation = Prepare(rules, state, load.family, /*asks_cleaning=*/true);
    duration = Duration(data, load, preparation.wear);
  }
  const double start = ClearOfDowntimes(
      instance, data, std::max(ready, state.free + preparation.time), preparation.time, duration);
  return {preparation, cleans, start, start + duration};
}

}  // namespace fabsched
