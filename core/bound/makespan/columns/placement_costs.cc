#include "core/bound/makespan/columns/placement_costs.h"

#include <algorithm>
#include <iterator>

namespace fabsched {
namespace {

constexpr int kSlotWork = 4;
constexpr int kLatePriceWork = 3;

}  // namespace

PlacementCosts::PlacementCosts(const Relaxation& relaxation, const Prices& prices, double horizon)
    : relaxation_(relaxation), horizon_(horizon) {
  for (int index = 0; index <= relaxation.last_stage(); ++index) {
    stages_[index] = PriceStage(index, prices);
  }
}

PlacementCosts::StagePrices PlacementCosts::PriceStage(int index, const Prices& prices) const {
  const Relaxation::StageRows& rows = relaxation_.stage(index);
  StagePrices stage = {.time_price = prices[rows.first_load_row] / relaxation_.known_bound()};
  for (int i = 1; i < std::ssize(rows.thresholds); ++i) {
    const double price = prices[rows.first_load_row + i] / relaxation_.known_bound();
    if (price > 0) stage.late_prices.push_back({rows.thresholds[i], price});
  }
  for (int slot = 0; slot < rows.slots.size(); ++slot) {
    const PricedSlot priced = {
        .index = slot,
        .is_opening = rows.slots.IsOpening(slot),
        .earliest = rows.slots.slots[slot].earliest,
        .price = slot == rows.slots.last_band() ? 0 : prices[rows.first_slot_row + slot],
        .closing_price = index < relaxation_.last_stage() ? ClosingPrice(slot, prices) : 0};
    const auto beats = [&](const PricedSlot& earlier) {
      return !earlier.is_opening && earlier.price <= priced.price &&
             earlier.price + earlier.closing_price <= priced.price + priced.closing_price;
    };
    if (std::ranges::none_of(stage.slots, beats)) stage.slots.push_back(priced);
  }
  return stage;
}

double PlacementCosts::ClosingPrice(int slot, const Prices& prices) const {
  const Relaxation::StageRows& rows = relaxation_.stage(0);
  double price = prices[relaxation_.closing_row()];
  for (int band = rows.slots.FirstBandAfter(slot); band < rows.slots.last_band(); ++band) {
    price += rows.slots.slots[band].width() * prices[rows.first_slot_row + band];
  }
  return price;
}

inline double PlacementCosts::Cost(const StagePrices& stage, const PricedSlot& slot, double end,
                                   double duration) {
  double cost = slot.price + stage.time_price * (slot.is_opening ? end : duration);
  for (const auto [threshold, price] : stage.late_prices) {
    cost += price * Relaxation::TimeAfter(threshold, end, duration, slot.is_opening);
  }
  return cost;
}

inline double PlacementCosts::TailCost(double duration) const {
  double cost = stages_[0].time_price * relaxation_.TailAfter(0, duration);
  for (const auto [threshold, price] : stages_[0].late_prices) {
    cost += price * relaxation_.TailAfter(threshold, duration);
  }
  return cost;
}

void PlacementCosts::FindArrivals(const Shape& shape) {
  const Profile& batch = shape.profile;
  cheapest_ = {};
  arrivals_.clear();
  if (!relaxation_.HasTwoStages(shape.steepest)) {
    cheapest_[0] = arrivals_.emplace_back(Arrival{.cost = 0, .end = batch.release});
    return;
  }
  const std::span<const double> wear = relaxation_.WearOf(shape, 0);
  for (const PricedSlot& slot : stages_[0].slots) {
    const double duration = batch.time[0] * wear[slot.index];
    const double end = std::max(batch.release, slot.earliest) + duration;
    if (end + batch.time[1] > horizon_) continue;
    const double cost = Cost(stages_[0], slot, end, duration);
    const auto consider = [&](const Arrival& arrival, Arrival& cheapest) {
      if (arrival.cost < cheapest.cost) {
        cheapest = arrivals_.emplace_back(arrival);
      } else if (arrival.end < cheapest.end) {
        arrivals_.push_back(arrival);
      }
    };
    consider({cost, end, slot.index, false}, cheapest_[0]);
    consider({cost + slot.closing_price, end, slot.index, true}, cheapest_[1]);
  }
  work_ += std::ssize(stages_[0].slots) *
           (2 * kSlotWork + kLatePriceWork * std::ssize(stages_[0].late_prices));
}

PlacementCosts::Choice PlacementCosts::Cheapest(const Shape& shape) {
  FindArrivals(shape);
  const int index = relaxation_.last_stage();
  const StagePrices& stage = stages_[index];
  const std::span<const double> wear = relaxation_.WearOf(shape, index);
  const double ready = relaxation_.ReadyForLastStage(shape);
  Choice best;
  for (const PricedSlot& slot : stage.slots) {
    const double duration = shape.profile.time[index] * wear[slot.index];
    const double end = std::max(ready, slot.earliest) + duration;
    if (end > horizon_) continue;
    const double tail = TailCost(duration);
    const bool closes = cheapest_[1].cost + tail < cheapest_[0].cost;
    const double cost =
        Cost(stage, slot, end, duration) + (closes ? cheapest_[1].cost + tail : cheapest_[0].cost);
    if (cost >= best.cost) continue;
    const auto take = [&](double total, const Arrival& arrival) {
      best = {total, {.slot = {arrival.slot, 0}, .closes = arrival.closes}};
      best.placement.slot[index] = slot.index;
    };
    if (!slot.is_opening) {
      take(cost, cheapest_[closes ? 1 : 0]);
      continue;
    }
    // A machine waits for its first batch, so here the arrival has a cost.
    for (const Arrival& arrival : arrivals_) {
      const double own_end = std::max(arrival.end, slot.earliest) + duration;
      const double total =
          arrival.cost + (arrival.closes ? tail : 0) + Cost(stage, slot, own_end, duration);
      if (total < best.cost && own_end <= horizon_) take(total, arrival);
    }
    work_ += kSlotWork * std::ssize(arrivals_);
  }
  work_ +=
      20 + std::ssize(stage.slots) * (kSlotWork + kLatePriceWork * std::ssize(stage.late_prices));
  return best;
}

}  // namespace fabsched
