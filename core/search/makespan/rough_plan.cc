#include "core/search/makespan/rough_plan.h"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "core/model/timing.h"

namespace fabsched {
namespace {

constexpr double kBatchBlocksShare = 0.1;

}  // namespace

RoughPlan::RoughPlan(const SearchSpace& space, const Plan& start)
    : space_(space),
      packing_(space, start),
      quotes_{.by_batch = std::vector<PlaceQuote>(start.batches.size())},
      exchanges_(space.most_batches()),
      order_(start.batches.size() - space.instance().started_count()),
      rank_(start.batches.size()) {
  const Instance& instance = space.instance();
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    per_machine_[stage] = 1.0F / static_cast<float>(instance.machine_count(stage));
    for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
      int position = instance.machines[stage][machine].completed_batches;
      for (const int batch : start.sequences[stage][machine]) {
        quotes_.by_batch[batch].log2_position[stage] =
            static_cast<float>(space.LogPosition(++position) * std::numbers::log2e);
      }
    }
  }
  const std::vector<double> starts = StartTimes(instance, start, 0);
  for (int batch = 0; batch < std::ssize(start.batches); ++batch) {
    quotes_.by_batch[batch].least[kReleaseLane] = space.ToSketchUnit(starts[batch]);
    Requote(batch);
  }
  std::iota(order_.begin(), order_.end(), instance.started_count());
  std::ranges::stable_sort(order_, {}, [&](int batch) { return starts[batch]; });
  for (int rank = 0; rank < std::ssize(order_); ++rank) rank_[order_[rank]] = rank;
}

void RoughPlan::List(int block, int count, ProposalSource& proposals) {
  if (block >= kBatchBlocksShare * blocks_per_round()) {
    exchanges_.ListJobExchanges(packing_, proposals, count);
    return;
  }
  const int last_rank = static_cast<int>(order_.size()) - 1;
  const int machines = space_.instance().machine_count(0);
  exchanges_.ListBatchExchanges(packing_, proposals, count, [&](int batch, Dice& dice) {
    const int direction = dice.Step();
    const int turns = direction * (1 + dice.Below(4));
    const int step = turns * machines + dice.Below(2 * machines) - machines;
    return order_[std::clamp(rank_[batch] + step, 0, last_rank)];
  });
}

}  // namespace fabsched
