#include "core/bound/makespan/columns/first_prices.h"

#include <algorithm>
#include <cmath>

#include "core/bound/makespan/columns/placement_costs.h"

namespace fabsched {

Prices FirstPrices(const Relaxation& relaxation, double horizon) {
  Prices prices(relaxation.rows().size());
  for (int index = 0; index <= relaxation.last_stage(); ++index) {
    const Relaxation::StageRows& stage = relaxation.stage(index);
    prices[stage.first_load_row] = 1;
    for (int slot = 0; slot < stage.slots.last_band(); ++slot) {
      const double value = stage.slot_values[slot] / relaxation.known_bound();
      prices[stage.first_slot_row + slot] = value > 0 ? std::min(value, 1.0) : 0;
    }
  }
  const double scale = relaxation.makespan_cost() / -CostOf(relaxation.MakespanEntries(), prices);
  for (double& price : prices) price *= scale;

  PlacementCosts costs(relaxation, prices, horizon);
  const JobTypes& types = relaxation.types();
  for (int index = 0; index < types.size(); ++index) {
    const JobType& type = types.types[index];
    const double cost = costs.Cheapest({type.profile, index}).cost;
    const int capacity = types.families[type.family].capacity;
    if (capacity > 0 && std::isfinite(cost)) prices[index] = cost * type.size / capacity;
  }
  return prices;
}

}  // namespace fabsched
