#pragma once

#include <array>
#include <vector>

#include "core/special/two_stage/bound/pooled/pooled_relaxation.h"

namespace fabsched::special::two_stage {

// Placement in the pooled program: a batch pays for its slots and its machine time.
class SlotCosts final : public PlacementCosts {
 public:
  SlotCosts(const PooledRelaxation& relaxation, const Prices& prices, double horizon);

  Choice Cheapest(const Shape& shape, double cutoff) override;

 private:
  static constexpr int kNoPool = -1;

  struct PricedSlot {
    int index;
    bool is_opening;
    double earliest;
    double price;
    double closing_price;  // On top, for a machine's last batch.
  };

  struct LatePrice {
    double threshold;
    double price;
  };

  // A way to reach the last stage.
  struct Arrival {
    double cost = kNever;
    double end = 0;
    int slot = 0;
    int closed_pool = kNoPool;  // Where it is its machine's last batch.
  };

  struct PoolPrices {
    std::vector<PricedSlot> slots;  // Without the bands that an earlier one beats.
    double time_price = 0;          // Of threshold 0.
    std::vector<LatePrice> late_prices;
  };

  PoolPrices PricePool(int index, const PooledRelaxation::Pool& pool, const Prices& prices) const;
  static double Cost(const PoolPrices& pool, const PricedSlot& slot, double end, double duration);
  double CostWithTail(const Arrival& arrival, double tail) const;
  void FindArrivals(const Shape& shape);
  void TrySlot(const PoolPrices& pool, const PricedSlot& slot, double ready, double duration,
               Choice& best);

  const PooledRelaxation& relaxation_;
  double horizon_;
  std::array<std::vector<PoolPrices>, kMaxKeptStages> stages_;

  // Of the shape in hand. The cheapest that closes no machine, then the cheapest that closes one of
  // each pool; and all that none both cheaper and earlier is known to beat.
  std::vector<Arrival> cheapest_;
  std::vector<Arrival> arrivals_;
};

}  // namespace fabsched::special::two_stage
