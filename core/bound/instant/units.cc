#include "core/bound/instant/units.h"

#include <cmath>
#include <cstdint>
#include <numeric>

#include "core/bound/rounding.h"

namespace fabsched {
namespace {

// The greatest common divisor of some numbers, or 0 once one of them is not whole.
class CommonDivisor {
 public:
  void Include(double number) {
    // Beyond it, a whole unit of lateness could pass for a rounding error.
    constexpr double kLargestWhole = 1e11;
    if (number == kNever || !is_whole_) return;
    is_whole_ = number == std::floor(number) && std::abs(number) < kLargestWhole;
    if (is_whole_ && divisor_ != 1) divisor_ = std::gcd(divisor_, static_cast<int64_t>(number));
  }

  // For a term of a cost: `weight` times some multiple of `unit`.
  void IncludeTerm(double weight, double unit) {
    if (weight == 0) return;
    is_whole_ &= unit > 0 && weight == std::floor(weight);
    Include(weight * unit);
  }

  void Spoil() { is_whole_ = false; }

  double value() const { return is_whole_ ? static_cast<double>(divisor_) : 0; }

 private:
  int64_t divisor_ = 0;
  bool is_whole_ = true;
};

void IncludeTimesOf(const Instance& instance, int stage, CommonDivisor& times) {
  const StageData& rules = instance.stages[stage];
  if (rules.cleaning) times.Include(rules.cleaning->time);
  for (const auto& [families, setup] : rules.setups.rules()) times.Include(setup.time);
  for (const Machine& machine : instance.machines[stage]) {
    if (machine.time_factor != std::floor(machine.time_factor)) times.Spoil();
    times.Include(machine.available_time);
    for (const Downtime& downtime : machine.downtimes) times.Include(downtime.end_time);
  }
}

}  // namespace

Units Units::Of(const Instance& instance) {
  CommonDivisor times;
  CommonDivisor setup_costs;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    IncludeTimesOf(instance, stage, times);
    for (const auto& [families, setup] : instance.stages[stage].setups.rules()) {
      setup_costs.Include(setup.cost);
    }
  }
  for (const StepData& step : instance.steps) {
    if (step.rate > 0) times.Spoil();
    times.Include(step.delay);
    times.Include(step.time);
    for (const auto& [machine, time] : step.machine_times) times.Include(time);
    if (instance.rules.Has(Rule::kMinSizes)) times.Include(step.short_from);
  }
  CommonDivisor job_weights;
  for (int job = 0; job < instance.job_count(); ++job) {
    times.Include(instance.routes[job].release);
    job_weights.Include(instance.routes[job].weight);
  }
  CommonDivisor lateness = times;
  for (const Route& route : instance.routes) lateness.Include(route.due_time);

  const Objective& weights = instance.objective;
  CommonDivisor costs;
  costs.IncludeTerm(weights.makespan, times.value());
  costs.IncludeTerm(weights.flow_time, job_weights.value() * times.value());
  costs.IncludeTerm(weights.tardiness, job_weights.value() * lateness.value());
  costs.IncludeTerm(weights.late_jobs, job_weights.value());
  costs.IncludeTerm(weights.machine_time, times.value());
  costs.IncludeTerm(weights.setup_cost, setup_costs.value());
  costs.IncludeTerm(weights.moved_jobs, 1);
  if (instance.PricesLimits()) costs.Spoil();  // The earliest timing need not be the cheapest.
  return {.time = times.value(), .cost = costs.value()};
}

Bounds Units::Safe(const Bounds& bounds) const {
  return {.overrun = RoundUpSafely(bounds.overrun, 0),
          .cost = RoundUpSafely(bounds.cost, cost),
          .makespan = RoundUpSafely(bounds.makespan, time)};
}

double RoundUpSafely(double bound, double unit) {
  if (!std::isfinite(bound) || bound < 1e-280) return 0;  // Near underflow, digits run short.
  const double safe = bound * (1 - kRoundingMargin);
  return unit == 0 ? safe : std::ceil(safe / unit) * unit;
}

}  // namespace fabsched
