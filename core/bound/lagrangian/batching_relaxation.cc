#include "core/bound/lagrangian/batching_relaxation.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <queue>

#include "absl/container/flat_hash_map.h"
#include "core/bound/instant/least_batches.h"
#include "core/bound/rounding.h"

namespace fabsched {
namespace {

// Each step starts at its share of its cheapest batch, at which no batch gains.
PriceAscent AscentFromShares(const JobsAlone& alone, const Pool& pool,
                             const std::vector<int>& steps, double tolerance) {
  std::vector<PriceAscent::Price> prices;
  double sum = 0;
  for (const int index : steps) {
    const LeastStep& step = pool.steps[index];
    const double cost = LeastBatchCost(alone, pool.stage, step);
    prices.push_back({.start = step.share * cost, .ceiling = kNever, .scale = step.share});
    sum += step.share * cost;
  }
  return PriceAscent(std::move(prices), sum / 4, tolerance);
}

}  // namespace

BatchingRelaxation::BatchingRelaxation(const JobsAlone& alone, const Pool& pool,
                                       const Capabilities& capabilities,
                                       const std::vector<int>& steps, double tolerance)
    : ascent_(AscentFromShares(alone, pool, steps, tolerance)) {
  const Instance& instance = alone.instance();
  absl::flat_hash_map<int, int> anchor_of_step;
  BatchCount count;
  for (const int index : steps) {
    const LeastStep& step = pool.steps[index];
    const StepData& data = instance.steps[step.index];
    anchor_of_step[index] = static_cast<int>(anchors_.size());
    anchors_.push_back({data.size, step.time, data.max_time, count.Add(step)});
  }
  for (const Capability& capability : capabilities.all()) {
    if (capability.family != pool.steps[steps[0]].family) continue;
    std::vector<Candidate> members;
    for (const Capability::Run& run : capability.runs) {
      LeastStep step = pool.steps[run.step];
      step.duration = run.duration;
      Anchor& anchor = anchors_[anchor_of_step[run.step]];
      anchor.options.push_back({static_cast<int>(steps_of_capability_.size()),
                                capability.capacity - anchor.size,
                                LeastBatchCost(alone, pool.stage, step)});
      members.push_back({anchor_of_step[run.step], anchor.size, 0});
    }
    steps_of_capability_.push_back(std::move(members));
  }
}

void BatchingRelaxation::Climb(int64_t limit, int64_t& work) {
  while (!converged() && work < limit) {
    if (priced_anchors_ == 0) BeginRound(work);
    PriceAnchor(priced_anchors_, work);
    if (++priced_anchors_ < std::ssize(anchors_)) continue;
    priced_anchors_ = 0;
    EndRound();
    work += 100 + 40 * std::ssize(anchors_);
  }
}

void BatchingRelaxation::BeginRound(int64_t& work) {
  for (std::vector<Candidate>& steps : steps_of_capability_) {
    for (Candidate& step : steps) step.density = ascent_.prices()[step.index] / step.size;
    std::ranges::sort(steps, std::greater(), &Candidate::density);
    work += 30 * std::ssize(steps);
  }
}

void BatchingRelaxation::PriceAnchor(int index, int64_t& work) {
  Anchor& anchor = anchors_[index];
  anchor.profit = -kNever;
  for (const Option& option : anchor.options) {
    candidates_.clear();
    for (const Candidate& step : steps_of_capability_[option.capability]) {
      if (step.index > index && step.size <= option.room && step.density > 0 &&
          anchors_[step.index].max_time >= anchor.time) {
        candidates_.push_back(step);
      }
    }
    work += 20 + 3 * std::ssize(steps_of_capability_[option.capability]);

    const double own = ascent_.prices()[index] - option.cost;
    double profit = own + FillWithParts(candidates_, option.room);
    if (profit <= anchor.profit) continue;
    const bool is_whole = option.room <= WholeFiller::kMostRoom;
    if (is_whole) profit = own + filler_.Fill(candidates_, option.room, work);
    if (profit <= anchor.profit) continue;

    anchor.profit = profit;
    anchor.mates.clear();
    const auto take = [&](int mate, double part) { anchor.mates.emplace_back(mate, part); };
    if (is_whole) {
      for (const int mate : filler_.taken()) take(mate, 1);
    } else {
      FillWithParts(candidates_, option.room, take);
    }
  }
}

// Runs every batch that gains. Where the longest steps need more, it adds those that lose least.
void BatchingRelaxation::EndRound() {
  const std::vector<double>& prices = ascent_.prices();
  double value = std::accumulate(prices.begin(), prices.end(), 0.0);
  double turnover = value;
  std::vector<double> cover(anchors_.size());
  std::priority_queue<std::pair<double, int>> unused;
  const auto run_best = [&] {
    const auto [profit, index] = unused.top();
    unused.pop();
    value -= profit;
    turnover += std::abs(profit);
    cover[index] += 1;
    for (const auto& [mate, part] : anchors_[index].mates) cover[mate] += part;
  };
  for (int index = 0; index < std::ssize(anchors_); ++index) {
    unused.emplace(anchors_[index].profit, index);
    if (anchors_[index].needs_batch) run_best();
  }
  while (!unused.empty() && unused.top().first > 0) run_best();
  bound_ = std::max(bound_, value - kRoundingMargin * turnover);
  ascent_.Update(value, cover);
}

}  // namespace fabsched
