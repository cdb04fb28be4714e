#include "core/bound/makespan/columns/tariff.h"

#include <algorithm>
#include <iterator>

namespace fabsched {
namespace {

constexpr int kOfferWork = 4;
constexpr int kLatePriceWork = 3;

}  // namespace

Tariff::Tariff(const Relaxation& relaxation, const Prices& prices, double horizon)
    : relaxation_(relaxation), horizon_(horizon) {
  for (int index = 0; index <= relaxation.last_stage(); ++index) {
    stages_[index] = PriceStage(index, prices);
  }
}

Tariff::StagePrices Tariff::PriceStage(int index, const Prices& prices) const {
  const Relaxation::StageRows& rows = relaxation_.stage(index);
  StagePrices stage = {.time_price = prices[rows.first_load_row] / relaxation_.known_bound()};
  for (int i = 1; i < std::ssize(rows.thresholds); ++i) {
    const double price = prices[rows.first_load_row + i] / relaxation_.known_bound();
    if (price > 0) stage.late_prices.push_back({rows.thresholds[i], price});
  }
  for (int slot = 0; slot < rows.slots.size(); ++slot) {
    const Offer offer = {
        .slot = slot,
        .is_opening = rows.slots.IsOpening(slot),
        .earliest = rows.slots.slots[slot].earliest,
        .price = slot == rows.slots.last_band() ? 0 : prices[rows.first_slot_row + slot],
        .closing_price = index < relaxation_.last_stage() ? ClosingPrice(slot, prices) : 0};
    const auto beats = [&](const Offer& earlier) {
      return !earlier.is_opening && earlier.price <= offer.price &&
             earlier.price + earlier.closing_price <= offer.price + offer.closing_price;
    };
    if (std::ranges::none_of(stage.offers, beats)) stage.offers.push_back(offer);
  }
  return stage;
}

double Tariff::ClosingPrice(int slot, const Prices& prices) const {
  const Relaxation::StageRows& rows = relaxation_.stage(0);
  double price = prices[relaxation_.closing_row()];
  for (int band = rows.slots.FirstBandAfter(slot); band < rows.slots.last_band(); ++band) {
    price += rows.slots.slots[band].width() * prices[rows.first_slot_row + band];
  }
  return price;
}

inline double Tariff::Cost(const StagePrices& stage, const Offer& offer, double end,
                           double duration) {
  double cost = offer.price + stage.time_price * (offer.is_opening ? end : duration);
  for (const auto [threshold, price] : stage.late_prices) {
    cost += price * Relaxation::TimeAfter(threshold, end, duration, offer.is_opening);
  }
  return cost;
}

inline double Tariff::TailCost(double duration) const {
  double cost = stages_[0].time_price * relaxation_.TailAfter(0, duration);
  for (const auto [threshold, price] : stages_[0].late_prices) {
    cost += price * relaxation_.TailAfter(threshold, duration);
  }
  return cost;
}

void Tariff::FindApproaches(const Shape& shape) {
  const Profile& batch = shape.profile;
  cheapest_ = {};
  approaches_.clear();
  if (!relaxation_.HasTwoStages(shape.steepest)) {
    cheapest_[0] = approaches_.emplace_back(Approach{.cost = 0, .end = batch.release});
    return;
  }
  const std::span<const double> wear = relaxation_.WearOf(shape, 0);
  for (const Offer& offer : stages_[0].offers) {
    const double duration = batch.time[0] * wear[offer.slot];
    const double end = std::max(batch.release, offer.earliest) + duration;
    if (end + batch.time[1] > horizon_) continue;
    const double cost = Cost(stages_[0], offer, end, duration);
    const auto consider = [&](const Approach& approach, Approach& cheapest) {
      if (approach.cost < cheapest.cost) {
        cheapest = approaches_.emplace_back(approach);
      } else if (approach.end < cheapest.end) {
        approaches_.push_back(approach);
      }
    };
    consider({cost, end, offer.slot, false}, cheapest_[0]);
    consider({cost + offer.closing_price, end, offer.slot, true}, cheapest_[1]);
  }
  work_ += std::ssize(stages_[0].offers) *
           (2 * kOfferWork + kLatePriceWork * std::ssize(stages_[0].late_prices));
}

Tariff::Quote Tariff::Cheapest(const Shape& shape) {
  FindApproaches(shape);
  const int index = relaxation_.last_stage();
  const StagePrices& stage = stages_[index];
  const std::span<const double> wear = relaxation_.WearOf(shape, index);
  const double ready = relaxation_.ReadyForLastStage(shape);
  Quote best;
  for (const Offer& offer : stage.offers) {
    const double duration = shape.profile.time[index] * wear[offer.slot];
    const double end = std::max(ready, offer.earliest) + duration;
    if (end > horizon_) continue;
    const double tail = TailCost(duration);
    const bool closes = cheapest_[1].cost + tail < cheapest_[0].cost;
    const double cost =
        Cost(stage, offer, end, duration) + (closes ? cheapest_[1].cost + tail : cheapest_[0].cost);
    if (cost >= best.cost) continue;
    const auto take = [&](double total, const Approach& approach) {
      best = {total, {.slot = {approach.slot, 0}, .closes = approach.closes}};
      best.placing.slot[index] = offer.slot;
    };
    if (!offer.is_opening) {
      take(cost, cheapest_[closes ? 1 : 0]);
      continue;
    }
    // A machine waits for its first batch, so here the arrival has a cost.
    for (const Approach& approach : approaches_) {
      const double own_end = std::max(approach.end, offer.earliest) + duration;
      const double total =
          approach.cost + (approach.closes ? tail : 0) + Cost(stage, offer, own_end, duration);
      if (total < best.cost && own_end <= horizon_) take(total, approach);
    }
    work_ += kOfferWork * std::ssize(approaches_);
  }
  work_ +=
      20 + std::ssize(stage.offers) * (kOfferWork + kLatePriceWork * std::ssize(stage.late_prices));
  return best;
}

}  // namespace fabsched
