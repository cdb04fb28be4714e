#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "core/bound/makespan/columns/relaxation.h"

namespace fabsched {

// What a batch pays, at given prices, for its slots and its machine time. The cost never falls when
// a time, the rate or the release of the batch grows.
class PlacementCosts {
 public:
  struct Choice {
    double cost = std::numeric_limits<double>::infinity();
    Placement placement;
  };

  // Only placements that can end by the horizon count.
  PlacementCosts(const Relaxation& relaxation, const Prices& prices, double horizon);

  // The cheapest placement; its cost is infinite if there is none.
  Choice Cheapest(const Shape& shape);

  // The least that the cost of a batch grows when a job joins it.
  double LeastSurcharge(const Profile& batch, const Profile& job) const {
    return stages_[0].time_price * std::max(0.0, job.time[0] - batch.time[0]) +
           stages_[1].time_price * std::max(0.0, job.time[1] - batch.time[1]);
  }

  // The work done so far, in units of about a nanosecond.
  int64_t work() const { return work_; }

 private:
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

  struct StagePrices {
    std::vector<PricedSlot> slots;  // Without the bands that an earlier one beats.
    double time_price = 0;          // Of threshold 0.
    std::vector<LatePrice> late_prices;
  };

  // A way to reach the last stage.
  struct Arrival {
    double cost = std::numeric_limits<double>::infinity();
    double end = 0;
    int slot = 0;
    bool closes = false;
  };

  StagePrices PriceStage(int index, const Prices& prices) const;
  double ClosingPrice(int slot, const Prices& prices) const;
  static double Cost(const StagePrices& stage, const PricedSlot& slot, double end, double duration);
  double TailCost(double duration) const;
  void FindArrivals(const Shape& shape);

  const Relaxation& relaxation_;
  double horizon_;
  std::array<StagePrices, kMaxKeptStages> stages_;

  // Of the shape in hand. Of those that close a machine and those that do not, the cheapest; and
  // all that none both cheaper and earlier is known to beat.
  std::array<Arrival, 2> cheapest_;
  std::vector<Arrival> arrivals_;
  int64_t work_ = 0;
};

}  // namespace fabsched
