#include "core/bound/lagrangian/lagrangian_bound.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/bound/instant/least_batches.h"
#include "core/model/measures.h"

namespace fabsched {
namespace {

// Of the plan's cost.
constexpr double kDelayTolerance = 6e-5;
constexpr double kBatchingTolerance = 3e-4;

// Beyond these, setting up takes too long, or too few rounds fit in a call.
constexpr size_t kMostPairsOfPool = 60'000;      // Of a machine and a step.
constexpr size_t kMostPairsOfSteps = 3'000'000;  // That may share a batch.

bool CostsDelay(const Objective& weights) {
  return std::max({weights.flow_time, weights.tardiness, weights.late_jobs,
                   weights.weighted_overrun, weights.missed_limits}) > 0;
}

bool CostsBatching(const Objective& weights) {
  return weights.machine_time > 0 || weights.setup_cost > 0;
}

}  // namespace

bool LagrangianBound::Applies(const Objective& weights) {
  return CostsDelay(weights) || CostsBatching(weights);
}

LagrangianBound::LagrangianBound(CostLedger& ledger, const Plan& plan) : ledger_(ledger) {
  const Instance& instance = ledger.alone().instance();
  Observe(plan);
  if (!CostsBatching(instance.objective)) return;
  tolerance_ = kBatchingTolerance * Measure(instance, plan, EarliestTiming(instance, plan)).cost;
  for (int index = 0; const Pool& pool : ledger.pools()) {
    if (pool.machines.size() * pool.steps.size() <= kMostPairsOfPool) turns_.push_back({index});
    ++index;
  }
}

// Reading a plan takes a while, so it reads ever fewer.
void LagrangianBound::Observe(const Plan& plan) {
  const Instance& instance = ledger_.alone().instance();
  if (!CostsDelay(instance.objective) || !std::has_single_bit(++plans_seen_)) return;
  std::vector<Guide> guides = GuidesFrom(ledger_, plan, EarliestTiming(instance, plan));
  const double cost = guides.empty() ? 0 : guides[0].delay_cost;
  if (cost >= planned_delay_cost_ / 2) return;
  planned_delay_cost_ = cost;
  guides_ = std::move(guides);
  delay_.reset();
}

void LagrangianBound::Step(int64_t limit) {
  int64_t work = 0;
  if (!delay_ && !guides_.empty()) {
    delay_.emplace(ledger_, std::move(guides_.back()),
                   kDelayTolerance * (ledger_.alone().totals().cost + planned_delay_cost_));
    guides_.pop_back();
  }
  if (delay_) {
    delay_->Climb(turns_.empty() ? limit : limit / 2, work);
    ledger_.RaiseDelayCost(delay_->bound());
    if (delay_->done()) delay_.reset();
  }
  for (; work < limit && !turns_.empty(); work += 200) {
    PoolBatching batching = std::move(turns_.front());
    turns_.pop_front();
    if (batching.families.empty()) Begin(batching, work);
    if (!batching.families.empty() && Climb(batching, limit, work)) {
      turns_.push_back(std::move(batching));
    }
  }
}

// Leaves it without families if the pool is too large.
void LagrangianBound::Begin(PoolBatching& batching, int64_t& work) const {
  const JobsAlone& alone = ledger_.alone();
  const Pool& pool = ledger_.pools()[batching.pool];
  Capabilities capabilities(alone, pool);
  for (const int machine : pool.machines) capabilities.AddMachine(machine);
  work += 10 * pool.machines.size() * pool.steps.size();
  size_t pairs = 0;
  for (const Capability& capability : capabilities.all()) {
    pairs += capability.runs.size() * capability.runs.size();
    work += 200 * std::ssize(capability.runs);
  }
  if (pairs > kMostPairsOfSteps) return;
  batching.changeover_balance = ChangeoverBalance(alone, pool);
  for (const std::vector<int>& steps : capabilities.families()) {
    const double share = static_cast<double>(steps.size()) / alone.instance().step_count();
    batching.families.emplace_back(alone, pool, capabilities, steps, share * tolerance_);
  }
}

// Returns whether there is more to do.
bool LagrangianBound::Climb(PoolBatching& batching, int64_t limit, int64_t& work) {
  std::vector<BatchingRelaxation>& families = batching.families;
  for (size_t turn = 0; turn < families.size() && work < limit; ++turn) {
    families[batching.next_family].Climb(limit, work);
    batching.next_family = (batching.next_family + 1) % static_cast<int>(families.size());
  }
  double bound = batching.changeover_balance;
  for (const BatchingRelaxation& family : families) bound += family.bound();
  ledger_.RaiseBatchingCost(batching.pool, bound);
  return !std::ranges::all_of(families, &BatchingRelaxation::converged);
}

}  // namespace fabsched
