#include "core/special/two_stage/bound/pooled/first_prices.h"

#include <algorithm>
#include <vector>

#include "core/special/two_stage/bound/instant/worn_load.h"
#include "core/special/two_stage/bound/pooled/slot_costs.h"

namespace fabsched::special::two_stage {
namespace {

constexpr double kMostFirstPrice = 1000;  // In makespans.

}  // namespace

Prices FirstPrices(const PooledRelaxation& relaxation) {
  Prices prices(relaxation.rows().size());
  const std::vector<IsolatedStage> views = IsolateStages(relaxation.instance());
  const SizeMeasures measures(relaxation.instance());
  for (int index = 0; index <= relaxation.last_stage(); ++index) {
    const std::vector<double> values = PositionValues(views[index], measures);
    for (const PooledRelaxation::Pool& pool : relaxation.stage(index).pools) {
      prices[pool.first_load_row] = 1;
      for (int slot = 0; slot < pool.slots.last_band(); ++slot) {
        const size_t offset = pool.slots.slots[slot].position - views[index].first_positions[0];
        const double value = offset < values.size() ? values[offset] / relaxation.known_bound() : 0;
        prices[pool.first_slot_row + slot] = value > 0 ? std::min(value, 1.0) : 0;
      }
    }
  }
  const double scale = relaxation.makespan_cost() / -CostOf(relaxation.MakespanEntries(), prices);
  for (double& price : prices) price *= scale;

  SlotCosts costs(relaxation, prices, kNever);
  const JobTypes& types = relaxation.types();
  for (int index = 0; index < types.size(); ++index) {
    const JobType& type = types.types[index];
    const double cost = costs.Cheapest({type.profile, index}, kNever).cost;
    const int capacity = types.families[type.family].capacity;
    if (capacity > 0 && cost < kMostFirstPrice * relaxation.makespan_cost())
      prices[index] = cost * type.size / capacity;
  }
  return prices;
}

}  // namespace fabsched::special::two_stage
