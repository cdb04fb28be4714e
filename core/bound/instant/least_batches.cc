#include "core/bound/instant/least_batches.h"

#include <algorithm>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "core/bound/rounding.h"

namespace fabsched {

bool BatchCount::Add(const LeastStep& step) {
  shares_ += step.share;
  large_ += step.share > 0.5;
  if (shares_ * (1 - kRoundingMargin) <= count_ && large_ <= count_) return false;
  ++count_;
  return true;
}

std::vector<LeastBatch> LeastBatches(std::span<const LeastStep> steps) {
  absl::flat_hash_map<int, BatchCount> counts;
  std::vector<LeastBatch> batches;
  for (const LeastStep& step : steps) {
    const auto [count, is_new] = counts.try_emplace(step.family);
    if (count->second.Add(step)) batches.push_back({&step, is_new});
  }
  return batches;
}

double LeastBatchCost(const JobsAlone& alone, int stage, const LeastStep& step) {
  const Objective& weights = alone.instance().objective;
  return weights.machine_time * step.duration +
         weights.setup_cost * alone.stage(stage).setup(step.family).any.cost;
}

double ChangeoverBalance(const JobsAlone& alone, const Pool& pool) {
  const Instance& instance = alone.instance();
  absl::flat_hash_set<int> entered;
  int unset_machines = 0;
  for (const int machine : pool.machines) {
    const int family = instance.stages[pool.stage].last_family[machine];
    entered.insert(family);
    unset_machines += family == kNoFamily;
  }
  double changes = 0;
  double dearest = 0;
  for (const LeastStep& step : pool.steps) {
    const LeastSetup& setup = alone.stage(pool.stage).setup(step.family);
    const bool is_change = entered.insert(step.family).second;
    if (is_change) changes += setup.change.cost - setup.any.cost;
    dearest = std::max(dearest, is_change ? setup.change.cost : setup.any.cost);
  }
  return instance.objective.setup_cost *
         (changes - (1 + kRoundingMargin) * unset_machines * dearest);
}

double BatchingCost(const JobsAlone& alone, const Pool& pool) {
  const Objective& weights = alone.instance().objective;
  if (weights.machine_time == 0 && weights.setup_cost == 0) return 0;
  double machine_time = 0;
  double cost = ChangeoverBalance(alone, pool);
  for (const LeastBatch& batch : LeastBatches(pool.steps)) {
    machine_time += batch.step->duration;
    cost += LeastBatchCost(alone, pool.stage, *batch.step);
  }
  return std::max(cost, weights.machine_time * machine_time);
}

}  // namespace fabsched
