#include "core/bound/lagrangian/guide.h"

#include <algorithm>

namespace fabsched {
namespace {

// With less, the knots of a curve lose digits.
constexpr double kLeastHorizon = 1e-200;

// Paths are slow to price if they have many batches, and a fluid is a good model of short batches.
constexpr double kMostBatchesOfPath = 16;
constexpr double kLeastPartOfMainBatch = 0.25;

Guide Read(const CostLedger& ledger, const Plan& plan, const Timing& timing) {
  const JobsAlone& alone = ledger.alone();
  const Instance& instance = alone.instance();
  Guide guide = {.starts = std::vector<double>(instance.steps.size())};
  std::vector<double> of_job(instance.jobs.size());
  for (size_t batch = 0; batch < plan.size(); ++batch) {
    for (const int step : plan[batch].steps) {
      const StepData& data = instance.steps[step];
      guide.starts[step] = timing[batch].start;
      const double cost = alone.LateStartCost(step, timing[batch].start) +
                          (data.is_last ? alone.DelayCost(data.job, timing[batch].end()) : 0);
      of_job[data.job] += cost;
      guide.delay_cost += cost;
      if (cost > 0) guide.horizon = std::max(guide.horizon, timing[batch].end());
    }
  }
  for (const Pool& pool : ledger.pools()) {
    double& cost = guide.pool_costs.emplace_back();
    for (const LeastStep& step : pool.steps) cost += of_job[step.job] / step.visits;
  }
  return guide;
}

// Of a job that can be on time.
double LastDueTime(const JobsAlone& alone) {
  double last = 0;
  for (int job = 0; const Route& route : alone.instance().routes) {
    if (route.due_time >= alone.end(job++) && route.due_time < kNever) {
      last = std::max(last, route.due_time);
    }
  }
  return last;
}

// The stage where paths have most to add: its machines are busy, and its batches are long.
int MainStage(const JobsAlone& alone, double horizon) {
  const Instance& instance = alone.instance();
  std::vector<double> merits(instance.stage_count);
  for (const LeastStep& step : alone.steps()) {
    const int stage = instance.steps[step.index].stage;
    const double length = step.duration / horizon;
    merits[stage] += step.share * length / instance.machine_count(stage) * length;
  }
  return static_cast<int>(std::ranges::max_element(merits) - merits.begin());
}

}  // namespace

std::vector<Guide> GuidesFrom(const CostLedger& ledger, const Plan& plan, const Timing& timing) {
  const Instance& instance = ledger.alone().instance();
  const std::vector<Pool>& pools = ledger.pools();
  Guide guide = Read(ledger, plan, timing);
  // If only being late counts, nothing depends on what happens after that.
  if (instance.objective.flow_time + instance.objective.tardiness == 0 &&
      !instance.PricesLimits()) {
    guide.horizon = LastDueTime(ledger.alone());
  }
  if (guide.delay_cost == 0 || guide.horizon < kLeastHorizon) return {};

  std::vector<Guide> guides;
  const auto add = [&](auto has_paths) {
    guide.is_fluid.clear();
    for (size_t pool = 0; pool < pools.size(); ++pool) {
      const bool has_few_batches =
          kMostBatchesOfPath * pools[pool].typical_duration() >= guide.horizon;
      guide.is_fluid.push_back(guide.pool_costs[pool] == 0 ||
                               !(has_few_batches || has_paths(pools[pool])));
    }
    if (std::ranges::count(guides, guide.is_fluid, &Guide::is_fluid) == 0) {
      guides.insert(guides.begin(), guide);
    }
  };
  const int main_stage = MainStage(ledger.alone(), guide.horizon);
  const Pool& main_pool = *std::ranges::max_element(pools, {}, [&](const Pool& pool) {
    return pool.stage == main_stage ? pool.steps.size() : 0;
  });
  const auto is_long = [&](const Pool& pool) {
    return pool.stage == main_stage ||
           pool.typical_duration() >= kLeastPartOfMainBatch * main_pool.typical_duration();
  };
  add([&](const Pool& pool) { return pool.stage == main_stage; });
  // In a line of like stages, the queue is at the first.
  const int first_stage = std::ranges::find_if(pools, is_long)->stage;
  add([&](const Pool& pool) { return pool.stage == first_stage; });
  add(is_long);
  return guides;
}

}  // namespace fabsched
