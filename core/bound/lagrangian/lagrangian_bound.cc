#include "core/bound/lagrangian/lagrangian_bound.h"

#include <algorithm>
#include <utility>

#include "core/bound/instant/least_batches.h"
#include "core/model/measures.h"

namespace fabsched {
namespace {

constexpr double kToleranceShare = 3e-4;  // Of the plan's cost, for all relaxations together.
constexpr double kHorizonShare = 1.1;     // Of the time in which the plan needs the pool.

// A stage whose delay cost is under this share of another's will not overtake it on a finer grid.
constexpr double kLeastShareOfLead = 0.7;

// Beyond these, setting up takes too long, or too few rounds fit in a call.
constexpr size_t kMostPairsOfPool = 60'000;      // Of a machine and a step.
constexpr size_t kMostPairsOfSteps = 3'000'000;  // That may share a batch.
constexpr size_t kMostMembers = 400'000;         // Of the kinds of all pools: 13 MB.

bool CostsDelay(const Objective& weights) {
  return weights.flow_time > 0 || weights.tardiness > 0 || weights.late_jobs > 0 ||
         weights.weighted_overrun > 0 || weights.missed_limits > 0;
}

bool CostsBatching(const Objective& weights) {
  return weights.machine_time > 0 || weights.setup_cost > 0;
}

}  // namespace

bool LagrangianBound::Applies(const Objective& weights) {
  return CostsDelay(weights) || CostsBatching(weights);
}

LagrangianBound::LagrangianBound(CostLedger& ledger, const Plan& plan)
    : ledger_(ledger), pools_(ledger.pools().size()) {
  const Instance& instance = ledger.alone().instance();
  const Timing timing = EarliestTiming(instance, plan);
  plan_cost_ = Measure(instance, plan, timing).cost;
  job_ends_.resize(instance.jobs.size());
  step_starts_.resize(instance.steps.size());
  for (size_t batch = 0; batch < plan.size(); ++batch) {
    for (const int step : plan[batch].steps) {
      step_starts_[step] = timing[batch].start;
      if (instance.steps[step].is_last) job_ends_[instance.steps[step].job] = timing[batch].end();
    }
  }
  for (int index = 0; const Pool& pool : ledger.pools()) {
    step_count_ += pool.steps.size();
    if (pool.machines.size() * pool.steps.size() <= kMostPairsOfPool) turns_.push_back(index);
    ++index;
  }
}

void LagrangianBound::Step(int64_t limit) {
  for (int64_t work = 0; work < limit && !done(); work += 200) {
    const int pool = turns_.front();
    turns_.pop_front();
    if (!std::exchange(pools_[pool].has_begun, true)) Begin(pool, work);
    const bool must_share = !pools_[pool].families.empty();
    if (pools_[pool].delay) ClimbDelay(pool, must_share ? (work + limit) / 2 : limit, work);
    if (ClimbBatching(pool, limit, work) || pools_[pool].delay) turns_.push_back(pool);
  }
}

void LagrangianBound::Begin(int pool, int64_t& work) {
  const JobsAlone& alone = ledger_.alone();
  const Objective& weights = alone.instance().objective;
  const Pool& data = ledger_.pools()[pool];
  PoolWork& own = pools_[pool];
  const Capabilities capabilities(alone, data);
  size_t entries = 0;
  size_t pairs = 0;
  for (const Capability& capability : capabilities.all) {
    entries += capability.runs.size();
    pairs += capability.runs.size() * capability.runs.size();
  }
  work += 10 * data.machines.size() * data.steps.size() + 200 * entries;
  // A step is on average in half of its capability's kinds.
  if (entries * BatchKinds::kMostKinds / 2 * step_count_ > kMostMembers * data.steps.size()) return;

  const auto is_delayed = [&](const LeastStep& step) {
    return alone.DelayCost(step.job, job_ends_[step.job]) > 0;
  };
  if (std::ranges::any_of(data.steps, is_delayed)) {
    own.delay = std::make_unique<DelayRelaxation>(alone, data, capabilities, DelaySettings(data));
  }
  if (!CostsBatching(weights) || pairs > kMostPairsOfSteps) return;
  own.changeover_balance = ChangeoverBalance(alone, data);
  for (const std::vector<int>& steps : StepsByFamily(data)) {
    own.families.emplace_back(alone, data, capabilities, steps,
                              Tolerance(steps.size(), step_count_));
  }
}

double LagrangianBound::Tolerance(size_t step_count, size_t out_of) const {
  return kToleranceShare * plan_cost_ * static_cast<double>(step_count) / out_of;
}

DelayRelaxation::Settings LagrangianBound::DelaySettings(const Pool& pool) const {
  const JobsAlone& alone = ledger_.alone();
  const Instance& instance = alone.instance();
  const bool is_flat_when_late =
      instance.objective.flow_time + instance.objective.tardiness == 0 && !instance.PricesLimits();
  DelayRelaxation::Settings settings = {
      .time_unit = ledger_.units().time,
      .tolerance = Tolerance(pool.steps.size(),
                             std::ranges::count(instance.steps, pool.stage, &StepData::stage)),
      .memory_share = static_cast<double>(pool.steps.size()) / step_count_};
  double last_end = 0;
  double last_due = 0;
  for (const LeastStep& step : pool.steps) {
    settings.delay_costs.push_back(alone.DelayCost(step.job, job_ends_[step.job]) / step.visits);
    const double start = step_starts_[step.index];
    last_end = std::max(last_end, start + step.duration);
    const double due = instance.routes[step.job].due_time;
    if (due < kNever && due >= alone.end(step.job)) last_due = std::max(last_due, due);
  }
  settings.horizon = kHorizonShare * (is_flat_when_late ? last_due : last_end);
  return settings;
}

void LagrangianBound::ClimbDelay(int pool, int64_t limit, int64_t& work) {
  std::unique_ptr<DelayRelaxation>& delay = pools_[pool].delay;
  delay->Climb(limit, work);
  ledger_.RaiseDelayCost(pool, delay->bound());
  if (!delay->done()) return;
  const bool may_lead =
      ledger_.DelayCostAt(ledger_.pools()[pool].stage) >= kLeastShareOfLead * ledger_.DelayCost();
  if (!may_lead || !delay->Refine()) delay.reset();
}

// Returns whether there is more to do.
bool LagrangianBound::ClimbBatching(int pool, int64_t limit, int64_t& work) {
  PoolWork& own = pools_[pool];
  for (size_t turn = 0; turn < own.families.size() && work < limit; ++turn) {
    own.families[own.next_family].Climb(limit, work);
    own.next_family = (own.next_family + 1) % std::ssize(own.families);
  }
  double bound = own.changeover_balance;
  for (const BatchingRelaxation& family : own.families) bound += family.bound();
  ledger_.RaiseBatchingCost(pool, bound);
  return !std::ranges::all_of(own.families, &BatchingRelaxation::converged);
}

}  // namespace fabsched
