#include "core/special/two_stage/search/rough_plan.h"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "core/special/plain_timing.h"

namespace fabsched::special::two_stage {
namespace {

constexpr double kBatchBlocksShare = 0.1;

}  // namespace

RoughPlan::RoughPlan(const SearchSpace& space, const LinePlan& start)
    : space_(space),
      packing_(space, start),
      costs_{.by_batch = std::vector<MarginalCost>(start.batches.size())},
      exchanges_(space.most_batches()),
      first_starts_(StartTimes(space.instance(), start, 0)),
      order_(start.batches.size() - space.instance().started_count()),
      rank_(start.batches.size()) {
  const PlainInstance& instance = space.instance();
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    per_machine_[stage] = 1.0F / static_cast<float>(instance.machine_count(stage));
    for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
      int position = instance.machines[stage][machine].completed_batches;
      for (const int batch : start.sequences[stage][machine]) {
        costs_.by_batch[batch].log2_position[stage] =
            static_cast<float>(space.LogPosition(++position) * std::numbers::log2e);
      }
    }
  }
  for (int batch = 0; batch < std::ssize(start.batches); ++batch) {
    costs_.by_batch[batch].least[kReleaseLane] = space.ToTimeUnit(first_starts_[batch]);
    Recost(batch);
  }
  std::iota(order_.begin(), order_.end(), instance.started_count());
  std::ranges::stable_sort(order_, {}, [&](int batch) { return first_starts_[batch]; });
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
    const int positions = direction * (1 + dice.Below(4));
    const int step = positions * machines + dice.Below(2 * machines) - machines;
    return order_[std::clamp(rank_[batch] + step, 0, last_rank)];
  });
}

}  // namespace fabsched::special::two_stage
