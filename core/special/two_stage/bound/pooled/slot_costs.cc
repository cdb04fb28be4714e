#include "core/special/two_stage/bound/pooled/slot_costs.h"

#include <algorithm>
#include <iterator>

namespace fabsched::special::two_stage {
namespace {

constexpr int kSlotWork = 4;
constexpr int kLatePriceWork = 3;

double ClosingPrice(const PooledRelaxation::Pool& pool, int slot, const Prices& prices) {
  if (pool.closing_row < 0) return 0;
  double price = prices[pool.closing_row];
  for (int band = pool.slots.FirstBandAfter(slot); band < pool.slots.last_band(); ++band) {
    price += pool.slots.slots[band].width() * prices[pool.first_slot_row + band];
  }
  return price;
}

}  // namespace

SlotCosts::SlotCosts(const PooledRelaxation& relaxation, const Prices& prices, double horizon)
    : relaxation_(relaxation), horizon_(horizon) {
  for (int index = 0; index <= relaxation.last_stage(); ++index) {
    least_time_price_[index] = kNever;
    for (const PooledRelaxation::Pool& pool : relaxation.stage(index).pools) {
      stages_[index].push_back(PricePool(index, pool, prices));
      least_time_price_[index] =
          std::min(least_time_price_[index], stages_[index].back().time_price);
    }
  }
}

SlotCosts::PoolPrices SlotCosts::PricePool(int index, const PooledRelaxation::Pool& pool,
                                           const Prices& prices) const {
  const std::vector<double>& thresholds = relaxation_.stage(index).thresholds;
  PoolPrices result = {.time_price = prices[pool.first_load_row] / relaxation_.known_bound()};
  for (int i = 1; i < std::ssize(thresholds); ++i) {
    const double price = prices[pool.first_load_row + i] / relaxation_.known_bound();
    if (price > 0) result.late_prices.push_back({thresholds[i], price});
  }
  for (int slot = 0; slot < pool.slots.size(); ++slot) {
    const PricedSlot priced = {
        .index = pool.first_slot + slot,
        .is_opening = pool.slots.IsOpening(slot),
        .earliest = pool.slots.slots[slot].earliest,
        .price = slot == pool.slots.last_band() ? 0 : prices[pool.first_slot_row + slot],
        .closing_price = ClosingPrice(pool, slot, prices)};
    const auto beats = [&](const PricedSlot& earlier) {
      return !earlier.is_opening && earlier.price <= priced.price &&
             earlier.price + earlier.closing_price <= priced.price + priced.closing_price;
    };
    if (std::ranges::none_of(result.slots, beats)) result.slots.push_back(priced);
  }
  return result;
}

inline double SlotCosts::Cost(const PoolPrices& pool, const PricedSlot& slot, double end,
                              double duration) {
  double cost = slot.price + pool.time_price * (slot.is_opening ? end : duration);
  for (const auto [threshold, price] : pool.late_prices) {
    cost += price * PooledRelaxation::TimeAfter(threshold, end, duration, slot.is_opening);
  }
  return cost;
}

inline double SlotCosts::CostWithTail(const Arrival& arrival, double tail) const {
  if (arrival.closed_pool == kNoPool) return arrival.cost;
  const PoolPrices& pool = stages_[0][arrival.closed_pool];
  double cost = arrival.cost + pool.time_price * relaxation_.TailAfter(0, tail);
  for (const auto [threshold, price] : pool.late_prices) {
    cost += price * relaxation_.TailAfter(threshold, tail);
  }
  return cost;
}

void SlotCosts::FindArrivals(const Shape& shape) {
  const Profile& batch = shape.profile;
  if (!relaxation_.HasTwoStages(shape.steepest)) {
    cheapest_ = arrivals_ = {{.cost = 0, .end = batch.release}};
    return;
  }
  cheapest_.assign(1 + stages_[0].size(), {});
  arrivals_.clear();
  const auto consider = [&](const Arrival& arrival) {
    Arrival& cheapest = cheapest_[1 + arrival.closed_pool];
    if (arrival.cost < cheapest.cost) {
      cheapest = arrivals_.emplace_back(arrival);
    } else if (arrival.end < cheapest.end) {
      arrivals_.push_back(arrival);
    }
  };
  const std::span<const double> wear = relaxation_.WearOf(shape, 0);
  for (int index = 0; index < std::ssize(stages_[0]); ++index) {
    const PoolPrices& pool = stages_[0][index];
    for (const PricedSlot& slot : pool.slots) {
      const double duration = batch.time[0] * wear[slot.index];
      const double end = std::max(batch.release, slot.earliest) + duration;
      if (end + batch.time[1] > horizon_) continue;
      const double cost = Cost(pool, slot, end, duration);
      consider({cost, end, slot.index, kNoPool});
      consider({cost + slot.closing_price, end, slot.index, index});
    }
    work_ +=
        std::ssize(pool.slots) * (2 * kSlotWork + kLatePriceWork * std::ssize(pool.late_prices));
  }
}

inline void SlotCosts::TrySlot(const PoolPrices& pool, const PricedSlot& slot, double ready,
                               double duration, Choice& best) {
  const double end = std::max(ready, slot.earliest) + duration;
  if (end > horizon_) return;
  const auto take = [&](double cost, const Arrival& arrival) {
    best = {cost, {.slot = {arrival.slot, 0}, .closes = arrival.closed_pool != kNoPool}};
    best.placement.slot[relaxation_.last_stage()] = slot.index;
  };
  const double own_cost = Cost(pool, slot, end, duration);
  bool may_win = false;
  for (const Arrival& arrival : cheapest_) {
    const double cost = own_cost + CostWithTail(arrival, duration);
    if (cost >= best.cost) continue;
    may_win = true;
    if (!slot.is_opening) take(cost, arrival);
  }
  if (!may_win || !slot.is_opening) return;

  // A machine waits for its first batch, so here the time of arrival has a cost.
  for (const Arrival& arrival : arrivals_) {
    const double own_end = std::max(arrival.end, slot.earliest) + duration;
    const double cost = CostWithTail(arrival, duration) + Cost(pool, slot, own_end, duration);
    if (cost < best.cost && own_end <= horizon_) take(cost, arrival);
  }
  work_ += kSlotWork * std::ssize(arrivals_);
}

SlotCosts::Choice SlotCosts::Cheapest(const Shape& shape, double /*cutoff*/) {
  FindArrivals(shape);
  const int index = relaxation_.last_stage();
  const std::span<const double> wear = relaxation_.WearOf(shape, index);
  const double ready = relaxation_.ReadyForLastStage(shape);
  Choice best;
  for (const PoolPrices& pool : stages_[index]) {
    for (const PricedSlot& slot : pool.slots) {
      TrySlot(pool, slot, ready, shape.profile.time[index] * wear[slot.index], best);
    }
    work_ +=
        20 + std::ssize(pool.slots) * (kSlotWork + kLatePriceWork * std::ssize(pool.late_prices));
  }
  return best;
}

}  // namespace fabsched::special::two_stage
